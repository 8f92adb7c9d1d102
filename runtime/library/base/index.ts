import {
  dialect,
  globals,
  iterators,
  standardAssert,
  standardError,
  standardSelect,
  type LuaFunction,
} from "../../core";
import { isFirstOpening } from "../../modules/loaded";
import { conversionFunctions } from "./conversions";
import { errorFunctions, errorTwins } from "./errors";
import { tableFunctions, yieldingPairs } from "./tables";

/** The base functions that need no files and no compiler. */
export function openBase(): void {
  if (!isFirstOpening(openBase)) return;
  Object.assign(globals, conversionFunctions, errorFunctions, tableFunctions);
  globals.$next = iterators.$next;
  if (dialect.level === 51) delete globals.$rawlen;
  standardSelect.function = conversionFunctions.$select;
  standardAssert.function = errorFunctions.$assert;
  standardError.function = errorFunctions.$error;
  if (dialect.level >= 54) (tableFunctions.$pairs as LuaFunction).twin = yieldingPairs;
  if (dialect.version === "5.1") return;
  (errorFunctions.$pcall as LuaFunction).twin = errorTwins.$pcall;
  (errorFunctions.$xpcall as LuaFunction).twin = errorTwins.$xpcall;
}
