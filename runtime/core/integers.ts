// 64-bit integer arithmetic. A result that is a safe integer was computed exactly; any other is redone as a bigint.
import { operationError } from "./errors";
import { integer, type Integer } from "./values";

export function addIntegers(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a + b)) return a + b;
  return integer(BigInt(a) + BigInt(b));
}

export function subtractIntegers(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a - b)) return a - b;
  return integer(BigInt(a) - BigInt(b));
}

export function multiplyIntegers(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a * b)) return a * b + 0;
  return integer(BigInt(a) * BigInt(b));
}

export function moduloIntegers(a: Integer, b: Integer): Integer {
  if (b === 0) operationError("attempt to perform 'n%0'");
  if (typeof a === "number" && typeof b === "number") {
    const remainder = a % b;
    return remainder !== 0 && remainder < 0 !== b < 0 ? remainder + b : remainder + 0;
  }
  const divisor = BigInt(b);
  const remainder = BigInt(a) % divisor;
  return integer(remainder !== 0n && remainder < 0n !== divisor < 0n ? remainder + divisor : remainder);
}

export function floorDivideIntegers(a: Integer, b: Integer): Integer {
  if (b === 0) operationError("attempt to divide by zero");
  if (typeof a === "number" && typeof b === "number") return Math.floor(a / b) + 0;
  return integer((BigInt(a) - BigInt(moduloIntegers(a, b))) / BigInt(b));
}
