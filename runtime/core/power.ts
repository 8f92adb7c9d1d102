const LARGEST_EXACT_EXPONENT = 4096;
/** Beyond this, splitting a number overflows or its low half underflows. */
const SAFE_MAGNITUDE = 1e280;

/** C's `pow`. V8's is often a bit off, which shows most with whole exponents: `10 ^ -5` must equal `1e-5`. */
export function floatPower(base: number, exponent: number): number {
  if (exponent === 2) return base * base;
  if (base === 1 || (base === -1 && Math.abs(exponent) === Infinity)) return 1;
  const estimate = base ** exponent;
  const size = Math.abs(estimate);
  const canRefine = Number.isInteger(exponent) && Math.abs(exponent) <= LARGEST_EXACT_EXPONENT && base !== 2;
  return canRefine && size < SAFE_MAGNITUDE && size > 1 / SAFE_MAGNITUDE ? wholePower(base, exponent) : estimate;
}

/** Squares and multiplies in twice a double's precision, as a sum of two, and rounds once. */
function wholePower(base: number, exponent: number): number {
  let high = 1;
  let low = 0;
  const count = Math.abs(exponent);
  for (let bit = 31 - Math.clz32(count); bit >= 0; bit--) {
    low = productError(high, high) + 2 * high * low;
    high *= high;
    if ((count >> bit) & 1) {
      low = productError(high, base) + low * base;
      high *= base;
    }
    const sum = high + low;
    low -= sum - high;
    high = sum;
  }
  if (exponent >= 0) return high;
  const inverse = 1 / high;
  return inverse + inverse * (1 - inverse * high - productError(inverse, high) - inverse * low);
}

/** What rounding takes off `a * b`, by Dekker's method. */
function productError(a: number, b: number): number {
  const aHigh = upperHalf(a);
  const bHigh = upperHalf(b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

function upperHalf(value: number): number {
  const spread = value * (2 ** 27 + 1);
  return spread - (spread - value);
}
