import type { LuaVersion, NumericLiteral } from "../ast";

export type Numeral = Pick<NumericLiteral, "value" | "isFloat">;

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
const hexadecimal = /^0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?(?:p([+-]?\d+))?$/i;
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
  const hasIntegers = version === "5.3" || version === "5.4";
  if (decimal.test(raw)) {
    const value = Number(raw);
    if (!hasIntegers || /[.e]/i.test(raw) || value > 2 ** 63) return { value, isFloat: true };
    if (Number.isSafeInteger(value)) return { value, isFloat: false };
    return BigInt(raw) < 2n ** 63n ? integer(BigInt(raw)) : { value, isFloat: true };
  }
  if (version === "jit" && binary.test(raw)) return { value: Number(raw), isFloat: true };
  const parts = hexadecimal.exec(raw);
  if (!parts) return undefined;
  const [, whole, fraction, exponent] = parts as (string | undefined)[];
  if (hasIntegers && fraction === undefined && exponent === undefined) {
    return integer(BigInt.asIntN(64, BigInt(`0x${whole?.slice(-16)}`)));
  }
  const power = Number(exponent ?? 0) - 4 * (fraction?.length ?? 0);
  return { value: scale(BigInt(`0x${whole}${fraction ?? ""}`), power), isFloat: true };
}

function integer(value: bigint): Numeral {
  return { value: Number.isSafeInteger(Number(value)) ? Number(value) : value, isFloat: false };
}

/** `mantissa * 2^power`, rounded once, to the nearest even. */
function scale(mantissa: bigint, power: number): number {
  const width = mantissa.toString(2).length;
  const dropped = Math.max(width - 53, -1074 - power, 0);
  if (mantissa === 0n || dropped > width) return 0;
  let kept = mantissa >> BigInt(dropped);
  const twiceRest = (mantissa - (kept << BigInt(dropped))) * 2n;
  const unit = 1n << BigInt(dropped);
  if (twiceRest > unit || (twiceRest === unit && kept % 2n === 1n)) kept++;
  const total = Math.min(power + dropped, 1024);
  return Number(kept) * 2 ** (total >> 1) * 2 ** (total - (total >> 1));
}
