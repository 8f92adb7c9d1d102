// 64-bit integer arithmetic. A result that is a safe integer was computed exactly; any other is redone in the
// registers. V8 computes `BigInt.asIntN(64, a * b)` natively only when it sees it whole.
import { operationError } from "./errors";
import { HIGH, halves, load, registers, unload } from "./registers";
import { integer, type Integer, type Value } from "./values";

export function addIntegers(a: Integer, b: Integer): Integer {
  if (typeof a === "bigint" && typeof b === "bigint") return narrow(BigInt.asIntN(64, a + b));
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a + b)) return a + b;
  load(0, a);
  load(1, b);
  registers[0] = BigInt.asIntN(64, registers[0] + registers[1]);
  return unload();
}

export function subtractIntegers(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a - b)) return a - b;
  load(0, a);
  load(1, b);
  registers[0] = BigInt.asIntN(64, registers[0] - registers[1]);
  return unload();
}

export function multiplyIntegers(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a * b)) return a * b + 0;
  load(0, a);
  load(1, b);
  registers[0] = BigInt.asIntN(64, registers[0] * registers[1]);
  return unload();
}

export function moduloIntegers(a: Integer, b: Integer, refuse = operationError): Integer {
  if (b === 0) refuse("attempt to perform 'n%0'");
  if (typeof a === "number" && typeof b === "number") {
    // `%` on doubles is a slow call. Below 2^53 the quotient cannot round up to a whole number.
    if (a >= 0 && b > 0) return a - Math.floor(a / b) * b;
    const remainder = a % b;
    return remainder !== 0 && remainder < 0 !== b < 0 ? remainder + b : remainder + 0;
  }
  load(0, a);
  load(1, b);
  registers[0] %= registers[1];
  const remainder = unload();
  return remainder !== 0 && remainder < 0 !== b < 0 ? addIntegers(remainder, b) : remainder;
}

export function floorDivideIntegers(a: Integer, b: Integer, refuse = operationError): Integer {
  if (b === 0) refuse("attempt to divide by zero");
  if (typeof a === "number" && typeof b === "number") return Math.floor(a / b) + 0;
  return integer((BigInt(a) - BigInt(moduloIntegers(a, b))) / BigInt(b));
}

/** `value * multiplier + addend & mask`, for a mask of 32 bits. Undefined unless `value` is a safe integer. */
export function lowBits(value: Value, multiplier: number, addend: number, mask: number): number | undefined {
  if (!Number.isSafeInteger(value)) return undefined;
  return ((Math.imul(value as number, multiplier) + (addend | 0)) & mask) >>> 0;
}

// A site may compute a whole expression on bigints: `narrow(asIntN(64, x * y + 1n))`, where `x` is `wide(a)`.

export const asIntN = /* @__PURE__ */ (() => BigInt.asIntN)();
export const asUintN = /* @__PURE__ */ (() => BigInt.asUintN)();

const attempt = { isSpoiled: false };

/** What is no integer spoils the next `tryNarrow`. */
export function wide(value: Value): bigint {
  return typeof value === "bigint" ? value : widen(value);
}

function widen(value: Value): bigint {
  if (Number.isSafeInteger(value)) load(0, value as number);
  else attempt.isSpoiled = true;
  return registers[0];
}

/** The Lua integer for a bigint that fits 64 bits. */
export function narrow(value: bigint): Integer {
  registers[0] = value;
  const high = halves[HIGH];
  return high >= 2 ** 21 || high < -(2 ** 21) ? value : unload();
}

export function tryNarrow(value: bigint): Integer | undefined {
  if (!attempt.isSpoiled) return narrow(value);
  attempt.isSpoiled = false;
  return undefined;
}
