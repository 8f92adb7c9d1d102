// Calls across the border, and the errors that come back.
import { mayUse } from "../usage";
import { syncFields } from "./instance-fields";
import {
  Instance,
  LuaError,
  asLuaError,
  call,
  decodeUtf8,
  display,
  errorFor,
  foreignErrors,
  metatableOf,
  protection,
  yielding,
  type Results,
  type Value,
} from "../core";
import { flushOutput } from "../host";
import { toJs, toLua } from "./convert";
import { hinted } from "./descriptions";
import { JsObject } from "./js-objects";
import { checkPlaces, isMultiple } from "./several-results";

/** Runs Lua code for JavaScript, which cannot be suspended and which may catch what it raises. */
export function enterLua<T>(action: () => T): T {
  hinted.spies?.sync();
  const handler = protection.handler;
  protection.handler = undefined;
  if (mayUse.coroutines) yielding.barriers++;
  try {
    return action();
  } catch (thrown) {
    throw exceptionFor(thrown);
  } finally {
    if (mayUse.coroutines) yielding.barriers--;
    protection.handler = handler;
  }
}

export function callLua(callee: Value, args: Value[]): unknown {
  const results = enterLua(() => call(callee)(...args));
  for (const argument of args) if (argument instanceof Instance) syncFields(argument);
  return resultsToJs(results);
}

/** One result as it is, and several as an array. */
export function resultsToJs(results: Results): unknown {
  if (!Array.isArray(results)) return toJs(results as Value);
  return results.length > 1 ? results.map(toJs) : toJs(results[0]);
}

/** Runs JavaScript code for Lua. */
export function enterJs<T>(action: () => T): T {
  foreignErrors.toLua = toLua;
  flushOutput();
  try {
    return action();
  } catch (thrown) {
    // A Lua error that has passed through JavaScript has yet to meet the message handler out here.
    throw thrown instanceof LuaError && protection.handler ? errorFor(thrown.luaValue) : thrown;
  }
}

export function callJs(callee: object, receiver: unknown, args: Value[]): Results {
  return enterJs(() => {
    const results = resultsToLua(Reflect.apply(callee as () => unknown, receiver, args.map(toJs)));
    if (Array.isArray(results)) checkPlaces?.(callee);
    return results;
  });
}

export function resultsToLua(result: unknown): Results {
  if (!isMultiple(result)) return toLua(result);
  const results = result.luaResults.map(toLua);
  return results.length === 1 ? results[0] : results;
}

/** What JavaScript catches: its own exception unchanged, or an Error with the Lua value and position. */
export function exceptionFor(thrown: unknown): unknown {
  const isOverflow = thrown instanceof RangeError && thrown.message.startsWith("Maximum call stack");
  if (!(thrown instanceof LuaError || isOverflow)) return thrown;
  let error = asLuaError(thrown);
  const value = error.luaValue;
  if (value instanceof JsObject && value.object instanceof Error) return value.object;
  if (Object.hasOwn(error, "value")) return error;
  // One that a coroutine or `pcall` caught first was made without a message.
  if (!Object.hasOwn(error, "stack")) error = errorFor(value);
  if (metatableOf(value)?.$__tostring !== undefined) rewordError(error, decodeUtf8(display(value)));
  return Object.assign(error, { value: toJs(value) }, placeOf(error));
}

function rewordError(error: Error, message: string): void {
  error.stack = error.stack?.replace(error.message, () => message);
  error.message = message;
}

/** A message knows its position even after bundling, and knows the level that `error` was given. */
function placeOf(error: LuaError): { file: string | undefined; line: number | undefined } {
  const prefix = /^(.+?\.lua|\[string ".*?"\]):(\d+): /.exec(error.message);
  if (prefix) return { file: prefix[1], line: Number(prefix[2]) };
  const frame = error.frames?.find(({ chunk }) => chunk);
  return { file: frame && decodeUtf8(frame.chunk!.name), line: frame?.line };
}
