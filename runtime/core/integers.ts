// 64-bit integer arithmetic. A result that is a safe integer was computed exactly; any other is redone as a bigint.
import { operationError } from "./errors";
import { integer, narrow, type Integer } from "./values";

const SMALL_BIGINTS = /* @__PURE__ */ Array.from({ length: 256 }, (_, value) => BigInt(value));

/** `BigInt(…)` is a call into the engine, even for a bigint. */
export function wide(value: Integer): bigint {
  if (typeof value === "bigint") return value;
  return value >= 0 && value < SMALL_BIGINTS.length ? SMALL_BIGINTS[value] : BigInt(value);
}

export function addIntegers(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a + b)) return a + b;
  return narrow(BigInt.asIntN(64, wide(a) + wide(b)));
}

export function subtractIntegers(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a - b)) return a - b;
  return narrow(BigInt.asIntN(64, wide(a) - wide(b)));
}

export function multiplyIntegers(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a * b)) return a * b + 0;
  return narrow(BigInt.asIntN(64, wide(a) * wide(b)));
}

export function moduloIntegers(a: Integer, b: Integer): Integer {
  if (b === 0) operationError("attempt to perform 'n%0'");
  if (typeof a === "number" && typeof b === "number") {
    const remainder = a % b;
    return remainder !== 0 && remainder < 0 !== b < 0 ? remainder + b : remainder + 0;
  }
  const divisor = wide(b);
  const remainder = wide(a) % divisor;
  return integer(remainder !== 0n && remainder < 0n !== divisor < 0n ? remainder + divisor : remainder);
}

export function floorDivideIntegers(a: Integer, b: Integer): Integer {
  if (b === 0) operationError("attempt to divide by zero");
  if (typeof a === "number" && typeof b === "number") return Math.floor(a / b) + 0;
  return integer((BigInt(a) - BigInt(moduloIntegers(a, b))) / BigInt(b));
}
