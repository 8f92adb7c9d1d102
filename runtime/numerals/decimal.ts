// JavaScript prints exact decimal digits too, but it rounds an exact half up where C rounds it to even.
import { mayUse } from "../usage";
import { POWERS_OF_TEN } from "./powers";

/** At least `width` digits of a safe integer. V8 converts 32-bit integers much faster than larger ones. */
function digitsOf(n: number, width: number): string {
  if (n >= 1e9) {
    const high = Math.floor(n / 1e9);
    return digitsOf(high, width - 9) + digitsOf(n - high * 1e9, 9);
  }
  const text = "" + (n | 0);
  return text.length < width ? "0".repeat(width - text.length) + text : text;
}

/** `x` to `places` decimal places by one multiplication, whose own rounding can mislead only by landing on a half. */
function quickFixed(x: number, places: number, keepsZeros: boolean): string | undefined {
  if (places >= POWERS_OF_TEN.length) return undefined;
  const unit = POWERS_OF_TEN[places];
  const scaled = x * unit;
  const below = Math.floor(scaled);
  if (scaled >= 1e15 || scaled - below === 0.5) return undefined;
  const rounded = scaled - below > 0.5 ? below + 1 : below;
  const whole = Math.floor(rounded / unit);
  let fraction = rounded - whole * unit;
  if (places === 0 || (fraction === 0 && !keepsZeros)) return digitsOf(whole, 1);
  for (let step = keepsZeros ? 0 : 8; step > 0; step >>= 1) {
    const shorter = fraction / POWERS_OF_TEN[step];
    if (Math.floor(shorter) !== shorter) continue;
    fraction = shorter;
    places -= step;
  }
  return digitsOf(whole, 1) + "." + digitsOf(fraction, places);
}

/** Whether `x` lies exactly between two numbers with `places` decimal places (negative for tens, hundreds…). */
function isHalfway(x: number, places: number): boolean {
  const scaled = x * 2 ** (places + 1);
  if (Math.floor(scaled) !== scaled || scaled % 2 !== 1) return false;
  return places >= 0 || scaled % 5 ** -places === 0;
}

/** Drops the final 5 of a halfway numeral, when that leaves an even digit. */
function roundedDownToEven(exact: string): string | undefined {
  const kept = exact.slice(0, exact[exact.length - 2] === "." ? -2 : -1);
  return kept.charCodeAt(kept.length - 1) % 2 === 0 ? kept : undefined;
}

/** C's `%.{places}f` of a finite `x >= 0`. */
export function fixedNotation(x: number, places: number, halvesToEven = true): string {
  const quick = quickFixed(x, places, true);
  if (quick !== undefined) return quick;
  if (x >= 1e21) return places > 0 ? `${BigInt(x)}.${"0".repeat(places)}` : `${BigInt(x)}`;
  return (halvesToEven && isHalfway(x, places) && roundedDownToEven(x.toFixed(places + 1))) || x.toFixed(places);
}

/** A finite `x >= 0` as `d.ddd` with `places` decimal places, and its power of ten. */
function scientific(x: number, places: number, halvesToEven: boolean): { mantissa: string; exponent: number } {
  const text = x.toExponential(places);
  const mark = places > 0 ? places + 2 : 1;
  const exponent = Number(text.slice(mark + 1));
  const even =
    halvesToEven &&
    isHalfway(x, places - exponent) &&
    roundedDownToEven(x.toExponential(places + 1).slice(0, places + 3));
  return { mantissa: even || text.slice(0, mark), exponent };
}

function exponentSuffix(exponent: number): string {
  const size = Math.abs(exponent);
  return (exponent < 0 ? "e-" : "e+") + (size < 10 ? "0" + size : size);
}

/** C's `%.{places}e` of a finite `x >= 0`. */
export function exponentNotation(x: number, places: number, halvesToEven = true): string {
  const { mantissa, exponent } = scientific(x, places, halvesToEven);
  return mantissa + exponentSuffix(exponent);
}

function withoutTrailingZeros(text: string): string {
  if (!text.includes(".")) return text;
  let end = text.length;
  while (text[end - 1] === "0") end--;
  return text.slice(0, text[end - 1] === "." ? end - 1 : end);
}

/** C's `%.{digits}g` of a finite `x >= 0`, or `%#.{digits}g` when it keeps zeros. */
export function generalNotation(x: number, digits: number, keepsZeros = false, halvesToEven = true): string {
  if (mayUse.repetition && !keepsZeros && digits <= 15 && x >= 1e-4 && x < POWERS_OF_TEN[digits] - 0.5) {
    let places = digits + (x < 0.001 ? 3 : x < 0.01 ? 2 : x < 0.1 ? 1 : 0);
    for (let power = 0; x >= POWERS_OF_TEN[power]; power++) places--;
    const text = quickFixed(x, places, false);
    if (text !== undefined) return text;
  }
  const { mantissa, exponent } = scientific(x, digits - 1, halvesToEven);
  if (exponent < -4 || exponent >= digits) {
    return (keepsZeros ? mantissa : withoutTrailingZeros(mantissa)) + exponentSuffix(exponent);
  }
  const figures = mantissa[0] + mantissa.slice(2);
  const text =
    exponent < 0
      ? "0." + "0".repeat(-exponent - 1) + figures
      : figures.slice(0, exponent + 1) + "." + figures.slice(exponent + 1);
  return keepsZeros ? text : withoutTrailingZeros(text);
}

/** C's `%.14g`. JavaScript has one NaN, which prints as `0/0` does on x86 Linux. LuaJIT rounds halves up. */
export function formatFloat(x: number, halvesToEven = true): string {
  if (x > 0) return x === Infinity ? "inf" : generalNotation(x, 14, false, halvesToEven);
  if (x < 0) return "-" + formatFloat(-x, halvesToEven);
  if (x === 0) return 1 / x < 0 ? "-0" : "0";
  return "-nan";
}
