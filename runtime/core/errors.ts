import { mayUse } from "../usage";
import { toText } from "./conversions";
import { dialect } from "./dialect";
import type { Callee } from "./engine-stack";
import { deferral, describeType, metatableOf } from "./metatables";
import { startStackInLua } from "./places";
import { describeVariable } from "./sites";
import { byFrames, luaFrames, type Frame } from "./stack";
import { decodeUtf8, encodeUtf8 } from "./text";
import { twins } from "./twins";
import { one, typeName, type LuaFunction, type Results, type Value } from "./values";
import { call } from "./calls";

const SPARE_FRAMES = 200;
const DEEPEST_HANDLER = 200;
/** All of them: a traceback shows both ends of the stack. */
const TRACEBACK_FRAMES = 1_000_000;

/** What carries a Lua error through JavaScript's `throw`. */
export class LuaError extends Error {
  declare luaValue: Value;
  /** The Lua stack where it was raised, unless a protected call was waiting for it. */
  declare frames: Frame[] | undefined;
}

/**
 * Who will catch the next error: `undefined` for nobody in Lua, `null` for a plain protected call, or an `xpcall`'s
 * message handler. Whatever catches errors or switches coroutines sets it, and restores it afterwards.
 */
export const protection: { handler: Value | null } = { handler: undefined };

let handlerDepth = 0;

/** The exception for `value`, after the message handler has had it. */
export function errorFor(value: Value): LuaError {
  const handler = protection.handler;
  // The operation is over, and a message handler's own operations must run as usual.
  if (twins.areUsed) deferral.isWanted = false;
  if (handler === undefined) return uncaughtError(value);
  return quietError(mayUse.messageHandlers && handler !== null ? handle(handler, value) : value);
}

/** Capturing a stack costs more than the rest of a `pcall` and its error together. */
export function quietError(value: Value): LuaError {
  const error: LuaError = Object.create(LuaError.prototype);
  error.luaValue = value;
  return error;
}

function uncaughtError(value: Value): LuaError {
  const error = new LuaError(decodeUtf8(toText(value) ?? `(error object is a ${typeName(value)} value)`));
  error.name = "LuaError";
  startStackInLua(error);
  return Object.defineProperties(error, {
    luaValue: { value, writable: true },
    frames: { value: luaFrames(TRACEBACK_FRAMES), writable: true },
  });
}

function handle(handler: Value, value: Value): Value {
  if (handlerDepth >= DEEPEST_HANDLER) return dialect.level >= 54 ? "C stack overflow" : "error in error handling";
  handlerDepth++;
  try {
    return one(call(handler)(value));
  } catch (thrown) {
    return thrown instanceof LuaError ? thrown.luaValue : "error in error handling";
  } finally {
    handlerDepth--;
  }
}

/** How a JavaScript exception looks to Lua. The border replaces it to keep the exception itself. */
export const foreignErrors = { toLua: (thrown: unknown): Value => encodeUtf8(String(thrown)) };

/** The Lua value of whatever a `catch` caught. Call it before restoring `protection.handler`. */
export function errorValue(thrown: unknown): Value {
  return asLuaError(thrown).luaValue;
}

/** V8 aborts the process if it must compile a pattern with hardly any stack left. This overflows first, as usual. */
function demandStack(frames: number): void {
  if (frames > 0) demandStack(frames - 1);
}

/** The engine's own exceptions have not met the message handler yet. */
export function asLuaError(thrown: unknown): LuaError {
  if (thrown instanceof LuaError) return thrown;
  demandStack(SPARE_FRAMES);
  const message = thrown instanceof Error ? `${thrown.name}: ${thrown.message}` : "";
  if (/^RangeError: Maximum call stack|^InternalError: too much recursion/.test(message)) {
    return errorFor(`${positionOf(luaFrames(4, thrown as Error).find((frame) => frame.chunk))}stack overflow`);
  }
  const isMemory = /^RangeError: (Invalid (string|array) length|Map maximum size)/.test(message);
  return isMemory ? quietError("not enough memory") : errorFor(foreignErrors.toLua(thrown));
}

/** Lua's `error(value, 0)`. */
export function raise(value: Value): never {
  throw errorFor(value);
}

/** "file:line: ", or nothing for a library function or a frame that is not known. */
export function positionOf(frame: Frame | undefined): string {
  return frame?.chunk && frame.line ? `${frame.chunk.name}:${frame.line}: ` : "";
}

/** The frame `level` calls above the running library function; 1 is its caller. */
export function frameAt(level: number): Frame | undefined {
  const frames = byFrames.nearest?.(level + 1, frameAt) ?? [];
  return frames[frames[0]?.chunk ? level - 1 : level];
}

/** An error from a library function, which Lua places at the call. */
export function fail(message: string): never {
  throw errorFor(positionOf(frameAt(1)) + message);
}

/** The frame of the running operation, unless a library function is doing it on the program's behalf. */
function operationFrame(asker: Callee): Frame | undefined {
  const frame = byFrames.nearest?.(1, asker)[0];
  return frame?.chunk ? frame : undefined;
}

/** An error from an operator or statement. */
export function operationError(message: string): never {
  throw errorFor(positionOf(operationFrame(operationError)) + message);
}

/** Raises `describe(variable)`, where `variable` is "local 'x'" or the like if the site names that operand. */
export function namingError(operand: number, describe: (variable: string | undefined) => string): never {
  const frame = operationFrame(namingError);
  throw errorFor(positionOf(frame) + describe(describeVariable(frame?.site?.operands[operand])));
}

/** "attempt to `action` a nil value (local 'x')". An `operand` of -1 is a value that the source does not name. */
export function operandError(action: string, value: Value, operand: number): never {
  const type = `a ${describeType(value)} value`;
  namingError(operand, (variable) => {
    if (variable === undefined) return `attempt to ${action} ${type}`;
    return dialect.level < 53
      ? `attempt to ${action} ${variable} (${type})`
      : `attempt to ${action} ${type} (${variable})`;
  });
}

export function callError(callee: Value, args: Value[]): never {
  return byFrames.callError?.(callee, args) ?? operandError("call", callee, -1);
}

export function callErrorAtSite(callee: Value, args: Value[]): never {
  const isCall = operationFrame(callErrorAtSite)?.site?.isCall;
  const event = isCall === false && dialect.level >= 54 ? eventOf(callee, args) : undefined;
  if (event) operationError(`attempt to call a ${describeType(callee)} value (metamethod '${event}')`);
  operandError("call", callee, isCall ? 0 : -1);
}

/** Which of the operands' metamethods `handler` is, when only one fits. */
function eventOf(handler: Value, operands: Value[]): string | undefined {
  const fields = operands.flatMap((operand) => Object.entries(metatableOf(operand) ?? {}));
  const events = new Set(fields.flatMap(([key, value]) => (value === handler && key.startsWith("$__") ? key : [])));
  return events.size === 1 ? [...events][0].slice("$__".length) : undefined;
}

/** Lua's `error`, once the base library has set it. */
export const standardError: { function: LuaFunction | undefined } = { function: undefined };

/** `call(callee)` for a call spelled `error(message)`: the position needs no stack, and survives bundling. */
export function errorAt(position: string, callee: Value): LuaFunction {
  return call(placeError(position, callee));
}

/** `errorAt` for a twin, which must see any other callee as it is. */
export function placeError(position: string, callee: Value): Value {
  if (callee !== standardError.function || callee === undefined) return callee;
  return { $error: (value: Value) => raise(placed(position, value)) }.$error;
}

/** `error(value)`, where that is known to be Lua's. Its name shows it on a stack as the library function. */
export const raiseAt = /* @__PURE__ */ (() =>
  ({
    $error(position: string, value: Value): never {
      throw errorFor(placed(position, value));
    },
  }).$error)();

/** Lua's `assert`, once the base library has set it. */
export const standardAssert: { function: LuaFunction | undefined } = { function: undefined };

const failAssertionAt = /* @__PURE__ */ (() =>
  ({
    $assert(position: string, message: string): never {
      throw errorFor(`${position}: ${message}`);
    },
  }).$assert)();

/** A call spelled `assert(condition, message)`, with its position known as for `errorAt`. */
export function assertAt(position: string, callee: Value, condition: Value, message: Value): Results {
  const isStandard = callee === standardAssert.function && callee !== undefined;
  if (isStandard && condition !== undefined && condition !== false) return [condition, message];
  return isStandard && typeof message === "string"
    ? failAssertionAt(position, message)
    : call(callee)(condition, message);
}

/** `assertAt` for a twin. */
export function placeAssert(position: string, callee: Value): Value {
  if (callee !== standardAssert.function || callee === undefined) return callee;
  return (condition, message) => assertAt(position, callee, condition, message);
}

function placed(position: string, value: Value): Value {
  const hasPosition = typeof value === "string" || (dialect.level < 53 && typeof value === "number");
  return hasPosition ? `${position}: ${toText(value)}` : value;
}
