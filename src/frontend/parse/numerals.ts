import { parseNumeral, type Numeral } from "../../../runtime/numerals";
import type { LuaVersion } from "../ast";
import { hasIntegers } from "./error";

// Lua takes everything that might belong to a numeral, and only then asks whether it is one.
const sinceLua52 = String.raw`\.?0x(?:p[+-]?|[\da-f.])*|(?:e[+-]?|[\da-f.])+`;
const extents: Record<LuaVersion, RegExp> = {
  "5.1": /[\d.]+(?:e[+-]?)?\w*/iy,
  "5.2": new RegExp(sinceLua52, "iy"),
  "5.3": new RegExp(sinceLua52, "iy"),
  "5.4": new RegExp(`(?:${sinceLua52})[a-z_]?`, "iy"),
  jit: /0x(?:p[+-]|[\w.\x80-\xff])*|(?:e[+-]|[\w.\x80-\xff])+/iy,
};

const decimal = /^(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const binary = /^0b0*[01]{1,64}$/i;

export function numeralEnd(text: string, start: number, version: LuaVersion): number {
  const extent = extents[version];
  extent.lastIndex = start;
  extent.test(text);
  return extent.lastIndex;
}

export function isDecimalNumeral(raw: string): boolean {
  return decimal.test(raw);
}

/** Undefined when the numeral is malformed. */
export function readNumeral(raw: string, version: LuaVersion): Numeral | undefined {
  if (version === "jit" && binary.test(raw)) return { value: Number(raw), isFloat: true };
  return parseNumeral(raw, hasIntegers(version));
}
