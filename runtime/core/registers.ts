// Two 64-bit registers. V8 inlines moves between typed arrays and bigints, where `BigInt(…)`, `Number(…)` and shifts
// are calls into the engine.
import type { Integer } from "./values";

const WORD = 2 ** 32;

export const registers = /* @__PURE__ */ BigInt64Array.of(1n, 0n);
/** The registers' 32-bit halves. */
export const halves = /* @__PURE__ */ new Int32Array(/* @__PURE__ */ (() => registers.buffer)());
/** Which half of a register is which, by the machine's byte order. */
export const HIGH = /* @__PURE__ */ (() => halves[0])();
export const LOW = /* @__PURE__ */ (() => 1 - HIGH)();

export function load(register: 0 | 1, value: Integer): void {
  if (typeof value === "bigint") {
    registers[register] = value;
  } else {
    halves[2 * register + LOW] = value;
    halves[2 * register + HIGH] = Math.floor(value / WORD);
  }
}

/** The Lua integer in register 0. */
export function unload(): Integer {
  const value = halves[HIGH] * WORD + (halves[LOW] >>> 0);
  return Math.abs(value) < 2 ** 53 ? value : registers[0];
}
