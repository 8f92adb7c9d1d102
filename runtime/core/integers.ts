// 64-bit integer arithmetic. A result that is a safe integer was computed exactly; any other is redone in the
// registers. V8 computes `BigInt.asIntN(64, a * b)` natively only when it sees it whole.
import { operationError } from "./errors";
import { load, registers, unload } from "./registers";
import { integer, type Integer } from "./values";

export function addIntegers(a: Integer, b: Integer): Integer {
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
