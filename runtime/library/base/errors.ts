import {
  call,
  checkAny,
  checkFunction,
  dialect,
  errorFor,
  errorValue,
  fail,
  frameAt,
  invoke,
  optionalIndex,
  optionalString,
  positionOf,
  protection,
  toText,
  type LuaError,
  type Results,
  type Resumable,
  type Value,
} from "../../core";

function succeeded(results: Results): Value[] {
  if (!Array.isArray(results)) return [true, results as Value];
  return results.length === 0 ? [true] : [true, ...results];
}

/** Gives what `pcall` gives. `handler` is an `xpcall`'s message handler, or null. */
export function protectedCall(handler: Value | null, callee: Value, args: Value[]): Value[] {
  const outer = protection.handler;
  protection.handler = handler;
  try {
    return succeeded(call(callee)(...args));
  } catch (thrown) {
    return [false, errorValue(thrown)];
  } finally {
    protection.handler = outer;
  }
}

function* protectedInvoke(handler: Value | null, callee: Value, args: Value[]): Resumable {
  const outer = protection.handler;
  protection.handler = handler;
  try {
    return succeeded(yield* invoke(callee, ...args));
  } catch (thrown) {
    return [false, errorValue(thrown)];
  } finally {
    protection.handler = outer;
  }
}

function checkHandler(handler: Value, count: number): Value {
  if (dialect.level >= 53 || dialect.version === "jit") return checkFunction(handler, 2, "xpcall", count);
  checkAny(2, "xpcall", count);
  return typeof handler === "function" ? handler : () => "error in error handling";
}

function errorAtLevel(level: number, value: Value): LuaError {
  const message = typeof value === "string" ? value : dialect.level < 53 ? toText(value) : undefined;
  return errorFor(message === undefined || level <= 0 ? value : positionOf(frameAt(level)) + message);
}

function failAssertion(message: Value, count: number): never {
  if (dialect.version !== "5.2") checkAny(1, "assert", count);
  if (dialect.level < 53 && dialect.version !== "jit") fail(optionalString(message, 2, "assert", "assertion failed!"));
  throw errorAtLevel(1, count < 2 ? "assertion failed!" : message);
}

export const errorFunctions = {
  $error(value: Value, level: Value): Results {
    throw errorAtLevel(optionalIndex(level, 2, "error", 1), value);
  },

  $assert(...values: Value[]): Results {
    const condition = values[0];
    if (condition === undefined || condition === false) failAssertion(values[1], values.length);
    return values.length === 1 ? condition : values;
  },
};

export const protectedFunctions = {
  $pcall(callee: Value, ...args: Value[]): Results {
    if (callee === undefined) checkAny(1, "pcall", arguments.length);
    return protectedCall(null, callee, args);
  },

  $xpcall(callee: Value, handler: Value, ...args: Value[]): Results {
    return protectedCall(checkHandler(handler, arguments.length), callee, dialect.version === "5.1" ? [] : args);
  },
};

/** Generators themselves, so that they show in a stack under their Lua names. */
export const protectedTwins = {
  *$pcall(callee: Value, ...args: Value[]): Resumable {
    if (callee === undefined) checkAny(1, "pcall", arguments.length);
    return yield* protectedInvoke(null, callee, args);
  },

  *$xpcall(callee: Value, handler: Value, ...args: Value[]): Resumable {
    return yield* protectedInvoke(checkHandler(handler, arguments.length), callee, args);
  },
};
