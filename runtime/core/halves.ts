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

/** What the product of two unsigned low halves adds to the high half. As a double it is off by far less than the half that is added. */
export function productCarry(a: number, b: number): number {
  return (((a >>> 0) * (b >>> 0) - (Math.imul(a, b) >>> 0)) / 2 ** 32 + 0.5) | 0;
}
