// For loops that keep each integer as two signed 32-bit numbers.
import { HIGH, LOW, halves, load, unload } from "./registers";
import type { Integer } from "./values";

/** Gives the high half, and leaves the other for `lowHalf`. */
export function split(value: Integer): number {
  load(0, value);
  return halves[HIGH];
}

export function lowHalf(): number {
  return halves[LOW];
}

export function fromHalves(high: number, low: number): Integer {
  if (high === 0) return low >>> 0;
  halves[HIGH] = high;
  halves[LOW] = low;
  return unload();
}

/** What an exact sum of unsigned low halves adds to the high half. */
export function carry(sum: number): number {
  return Math.floor(sum / 2 ** 32);
}

/** The same for a product. As a double it is off by far less than the half that is added. */
export function productCarry(a: number, b: number): number {
  return (((a >>> 0) * (b >>> 0) - (Math.imul(a, b) >>> 0)) / 2 ** 32 + 0.5) | 0;
}

/** The high half after a shift to the left by 0 to 63. JavaScript takes a count modulo 32. */
export function shiftedHigh(high: number, low: number, count: number): number {
  return count < 32 ? (high << count) | ((low >>> 1) >>> ~count) : low << count;
}

/** The low half after such a shift to the right. */
export function shiftedLow(high: number, low: number, count: number): number {
  return count < 32 ? (low >>> count) | ((high << 1) << ~count) : (high >>> count) | 0;
}
