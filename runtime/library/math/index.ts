import { dialect, type Table } from "../../core";
import { defineLibrary, isFirstOpening } from "../../modules/loaded";
import { floatFunctions } from "./floats";
import { randomFunctions } from "./random";
import { integerFunctions, roundingFunctions } from "./rounding";

const library: Table = {};

/** All of `math` but the random numbers. */
export function openMath(): void {
  if (!isFirstOpening(openMath)) return;
  const entries: Table = {
    $pi: Math.PI,
    $huge: Infinity,
    ...roundingFunctions,
    ...floatFunctions,
  };
  if (dialect.hasIntegers)
    Object.assign(entries, integerFunctions, { $maxinteger: 2n ** 63n - 1n, $mininteger: -(2n ** 63n) });
  if (dialect.version === "5.1") entries.$mod = entries.$fmod;
  defineLibrary("math", Object.assign(library, entries));
}

export function openRandom(): void {
  openMath();
  if (isFirstOpening(openRandom)) Object.assign(library, randomFunctions());
}
