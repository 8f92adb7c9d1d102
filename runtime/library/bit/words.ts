import { checkDouble, checkInteger, dialect, type Value } from "../../core";

/** Adding this leaves a number's integer part in the low bits of the sum. */
const ROUNDER = 6755399441055744;
const scratch = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** The low 32 bits of `x` rounded to nearest, found as Lua 5.2 and LuaJIT find them. */
export function lowWord(x: number): number {
  scratch.setFloat64(0, x + ROUNDER, true);
  return scratch.getInt32(0, true);
}

/** An argument as a signed 32-bit word. */
export function checkWord(value: Value, position: number, name: string, count: number): number {
  if (typeof value === "number" && ((value | 0) === value || value >>> 0 === value)) return value | 0;
  return dialect.hasIntegers
    ? checkInt(value, position, name, count)
    : lowWord(checkDouble(value, position, name, count));
}

/** An integer argument cut down to C's `int`. */
export function checkInt(value: Value, position: number, name: string, count: number): number {
  const n = checkInteger(value, position, name, count);
  return typeof n === "number" ? n | 0 : Number(BigInt.asIntN(32, n));
}

export function rotateLeft(word: number, bits: number): number {
  return (word << bits) | (word >>> -bits);
}

type Combination = "band" | "bor" | "bxor" | "btest";

function combine(name: Combination, a: number, b: number): number {
  return name === "bor" ? a | b : name === "bxor" ? a ^ b : a & b;
}

/** Combines `count` arguments. The first two come apart from the `others`, which saves the usual call an array. */
export function combineWords(name: Combination, count: number, a: Value, b: Value, others: Value[]): number {
  let word = checkWord(a, 1, name, count);
  if (count > 1) word = combine(name, word, checkWord(b, 2, name, count));
  for (let i = 2; i < count; i++) word = combine(name, word, checkWord(others[i - 2], i + 1, name, count));
  return word;
}
