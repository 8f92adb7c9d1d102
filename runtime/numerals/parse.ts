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

/** The value of a short run of digits, which is most of what programs convert, or -1. */
function shortDigits(text: string): number {
  if (text.length === 0 || text.length > 15) return -1;
  let value = 0;
  for (let i = 0; i < text.length; i++) {
    const digit = text.charCodeAt(i) - 48;
    if (digit < 0 || digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value;
}

/** Lua's string-to-number conversion. Without `hasIntegers` (before 5.3) every numeral is a float. */
export function parseNumeral(text: string, hasIntegers: boolean): Numeral | undefined {
  const short = shortDigits(text);
  if (short >= 0) return { value: short, isFloat: !hasIntegers };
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
