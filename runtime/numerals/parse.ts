import { mayUse } from "../usage";
import { POWERS_OF_TEN } from "./powers";

export interface Numeral {
  /** A `bigint` only for an integer outside the safe range. */
  value: number | bigint;
  isFloat: boolean;
}

const DECIMAL = /^[ \t-\r]*([-+]?(?:\d+(\.\d*)?|(\.\d+))(e[-+]?\d+)?)[ \t-\r]*$/i;
const HEXADECIMAL = /^[ \t-\r]*([-+]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?(?:p([-+]?\d+))?[ \t-\r]*$/i;

function integerNumeral(value: bigint): Numeral {
  const small = Number(value);
  return { value: Number.isSafeInteger(small) ? small : value, isFloat: false };
}

/** The double nearest to `mantissa * 2^exponent`, rounded once even when it is subnormal. */
function scaleBinary(mantissa: bigint, exponent: number): number {
  const bits = mantissa.toString(2).length;
  if (mantissa === 0n || bits + exponent < -1075) return 0;
  const excess = Math.max(bits - 53, -1074 - exponent, 0);
  let kept = mantissa >> BigInt(excess);
  if (excess > 0) {
    const dropped = BigInt.asUintN(excess, mantissa);
    const half = 1n << BigInt(excess - 1);
    if (dropped > half || (dropped === half && (kept & 1n) === 1n)) kept++;
  }
  const scale = Math.min(exponent + excess, 1100);
  const firstStep = scale >> 1;
  return Number(kept) * 2 ** firstStep * 2 ** (scale - firstStep);
}

function parseHexadecimal(text: string, hasIntegers: boolean): Numeral | undefined {
  const parts = HEXADECIMAL.exec(text);
  if (parts === null) return undefined;
  const [, sign, whole, fraction, exponent] = parts as (string | undefined)[];
  const mantissa = BigInt(`0x${whole}${fraction ?? ""}`);
  if (hasIntegers && fraction === undefined && exponent === undefined) {
    return integerNumeral(BigInt.asIntN(64, sign === "-" ? -mantissa : mantissa));
  }
  const size = scaleBinary(mantissa, Number(exponent ?? 0) - 4 * (fraction?.length ?? 0));
  return { value: sign === "-" ? -size : size, isFloat: true };
}

/** Most numerals are a few digits, maybe with a sign and a point, and one exact division gives their value. */
function parseShort(text: string, hasIntegers: boolean): Numeral | undefined {
  const start = text[0] === "-" ? 1 : 0;
  if (text.length === start || text.length > 15) return undefined;
  let digits = 0;
  let places = 0;
  for (let i = start; i < text.length; i++) {
    const digit = text.charCodeAt(i) - 48;
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
    else if (text[i] !== "." || places > 0 || (places = text.length - 1 - i) === 0) return undefined;
  }
  if (places === 0 && hasIntegers) return { value: start === 0 ? digits : 0 - digits, isFloat: false };
  return { value: (start === 0 ? digits : -digits) / POWERS_OF_TEN[places], isFloat: true };
}

/** Lua's string-to-number conversion. Without `hasIntegers` (before 5.3) every numeral is a float. */
export function parseNumeral(text: string, hasIntegers: boolean): Numeral | undefined {
  return (mayUse.repetition ? parseShort(text, hasIntegers) : undefined) ?? parseAny(text, hasIntegers);
}

function parseAny(text: string, hasIntegers: boolean): Numeral | undefined {
  const parts = DECIMAL.exec(text);
  if (parts === null) return parseHexadecimal(text, hasIntegers);
  const value = Number(parts[1]);
  if (hasIntegers && (parts[2] ?? parts[3] ?? parts[4]) === undefined && Math.abs(value) <= 2 ** 63) {
    if (Number.isSafeInteger(value)) return { value: value + 0, isFloat: false };
    const exact = BigInt(parts[1]);
    if (BigInt.asIntN(64, exact) === exact) return integerNumeral(exact);
  }
  return { value, isFloat: true };
}
