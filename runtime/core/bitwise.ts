import { exactInteger, toNumber } from "./conversions";
import { dialect } from "./dialect";
import { namingError, operandError } from "./errors";
import { narrow, subtractIntegers } from "./integers";
import { callMetamethod, metatableOf } from "./metatables";
import { HIGH, LOW, halves, load, unload } from "./registers";
import { isInteger, isNumber, type Integer, type LuaNumber, type Value } from "./values";

function andIntegers(a: Integer, b: Integer): Integer {
  load(0, a);
  load(1, b);
  halves[0] &= halves[2];
  halves[1] &= halves[3];
  return unload();
}

function orIntegers(a: Integer, b: Integer): Integer {
  load(0, a);
  load(1, b);
  halves[0] |= halves[2];
  halves[1] |= halves[3];
  return unload();
}

function xorIntegers(a: Integer, b: Integer): Integer {
  load(0, a);
  load(1, b);
  halves[0] ^= halves[2];
  halves[1] ^= halves[3];
  return unload();
}

function shiftLeft(a: Integer, bits: Integer): Integer {
  if (typeof bits === "bigint" || bits <= -64 || bits >= 64) return 0;
  if (bits === 0) return a;
  load(0, a);
  const high = halves[HIGH];
  const low = halves[LOW];
  // JavaScript takes a shift's count modulo 32.
  if (bits > 0) {
    halves[HIGH] = bits < 32 ? (high << bits) | (low >>> -bits) : low << bits;
    halves[LOW] = bits < 32 ? low << bits : 0;
  } else {
    halves[HIGH] = bits > -32 ? high >>> -bits : 0;
    halves[LOW] = bits > -32 ? (low >>> -bits) | (high << bits) : high >>> -bits;
  }
  return unload();
}

function shiftRight(a: Integer, bits: Integer): Integer {
  if (typeof bits === "bigint") return 0;
  // Dividing by a power of two is exact.
  if (typeof a === "number" && a >= 0 && bits > 0 && bits < 62) {
    return Math.floor(a / (bits < 31 ? 1 << bits : 2 ** 31 * (1 << (bits - 31))));
  }
  return shiftLeft(a, 0 - bits);
}

function invert(a: Integer): Integer {
  return subtractIntegers(-1, a);
}

/** Checksums work on unsigned 32-bit words, and flags on small numbers. */
function areWords(a: Value, b: Value): boolean {
  return typeof a === "number" && typeof b === "number" && a >>> 0 === a && b >>> 0 === b;
}

export function band(a: Value, b: Value): Value {
  if (typeof a === "bigint" && typeof b === "bigint") return narrow(BigInt.asIntN(64, a & b));
  if (typeof b === "number" && b >>> 0 === b && Number.isSafeInteger(a)) return ((a as number) & b) >>> 0;
  return isInteger(a) && isInteger(b) ? andIntegers(a, b) : combine("$__band", andIntegers, a, b);
}

export function bor(a: Value, b: Value): Value {
  if (typeof a === "bigint" && typeof b === "bigint") return narrow(BigInt.asIntN(64, a | b));
  if (areWords(a, b)) return ((a as number) | (b as number)) >>> 0;
  return isInteger(a) && isInteger(b) ? orIntegers(a, b) : combine("$__bor", orIntegers, a, b);
}

export function bxor(a: Value, b: Value): Value {
  if (typeof a === "bigint" && typeof b === "bigint") return narrow(BigInt.asIntN(64, a ^ b));
  if (areWords(a, b)) return ((a as number) ^ (b as number)) >>> 0;
  return isInteger(a) && isInteger(b) ? xorIntegers(a, b) : combine("$__bxor", xorIntegers, a, b);
}

export function shl(a: Value, b: Value): Value {
  if (areWords(a, b) && (b as number) < 22) return (a as number) * (1 << (b as number));
  return isInteger(a) && isInteger(b) ? shiftLeft(a, b) : combine("$__shl", shiftLeft, a, b);
}

export function shr(a: Value, b: Value): Value {
  if (areWords(a, b) && (b as number) < 32) return (a as number) >>> (b as number);
  return isInteger(a) && isInteger(b) ? shiftRight(a, b) : combine("$__shr", shiftRight, a, b);
}

export function bnot(a: Value): Value {
  return isInteger(a) ? invert(a) : combine("$__bnot", invert, a, a);
}

function combine(event: `$__${string}`, operate: (a: Integer, b: Integer) => Integer, a: Value, b: Value): Value {
  const [x, y] = [operand(a), operand(b)];
  const [left, right] = [x === undefined ? x : exactInteger(x), y === undefined ? y : exactInteger(y)];
  if (left !== undefined && right !== undefined) return operate(left, right);
  const handler = metatableOf(a)?.[event] ?? metatableOf(b)?.[event];
  if (handler !== undefined) return callMetamethod(handler, a, b);
  if (x === undefined || y === undefined) {
    operandError("perform bitwise operation on", x === undefined ? a : b, x === undefined ? 0 : 1);
  }
  namingError(
    left === undefined ? 0 : 1,
    (variable) => `number ${variable ? `(${variable}) ` : ""}has no integer representation`,
  );
}

function operand(value: Value): LuaNumber | undefined {
  return isNumber(value) ? value : dialect.level === 53 ? toNumber(value) : undefined;
}
