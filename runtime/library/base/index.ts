// The base functions that need no files and no compiler, in groups, so that a program bundles only those it reads.
import {
  dialect,
  globals,
  iterators,
  standardAssert,
  standardError,
  standardSelect,
  twins,
  type LuaFunction,
} from "../../core";
import { isFirstOpening } from "../../modules/loaded";
import { conversionFunctions, numberFunctions, varargFunctions } from "./conversions";
import { errorFunctions, protectedFunctions, protectedTwins } from "./errors";
import { iterationFunctions, metatableFunctions, yieldingPairs } from "./tables";

export function openBase(): void {
  if (isFirstOpening(openBase)) Object.assign(globals, conversionFunctions);
}

export function openToNumber(): void {
  if (isFirstOpening(openToNumber)) Object.assign(globals, numberFunctions);
}

export function openSelect(): void {
  if (isFirstOpening(openSelect)) globals.$select = standardSelect.function = varargFunctions.$select;
}

export function openErrors(): void {
  if (!isFirstOpening(openErrors)) return;
  globals.$error = standardError.function = errorFunctions.$error;
  globals.$assert = standardAssert.function = errorFunctions.$assert;
}

export function openProtectedCalls(): void {
  if (!isFirstOpening(openProtectedCalls)) return;
  Object.assign(globals, protectedFunctions);
  if (dialect.version === "5.1") return;
  (protectedFunctions.$pcall as LuaFunction).twin = protectedTwins.$pcall;
  (protectedFunctions.$xpcall as LuaFunction).twin = protectedTwins.$xpcall;
}

export function openIteration(): void {
  if (!isFirstOpening(openIteration)) return;
  Object.assign(globals, iterationFunctions, { $next: iterators.$next });
  if (twins.areUsed && dialect.level >= 54) (iterationFunctions.$pairs as LuaFunction).twin = yieldingPairs;
}

export function openMetatables(): void {
  if (!isFirstOpening(openMetatables)) return;
  Object.assign(globals, metatableFunctions);
  if (dialect.level === 51) delete globals.$rawlen;
}
