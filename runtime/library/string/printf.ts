import { exponentNotation, fixedNotation, generalNotation } from "../../numerals/decimal";

/** What stands between the `%` and the end of one conversion. */
export interface Conversion {
  letter: string;
  flags: string;
  width: number;
  /** -1 when there is none. */
  precision: number;
}

export function padWithSpaces(text: string, { flags, width }: Conversion): string {
  if (text.length >= width) return text;
  const spaces = " ".repeat(width - text.length);
  return flags.includes("-") ? text + spaces : spaces + text;
}

function padNumber(prefix: string, digits: string, conversion: Conversion, allowsZeros: boolean): string {
  const { flags, width } = conversion;
  const missing = width - prefix.length - digits.length;
  if (missing <= 0) return prefix + digits;
  if (allowsZeros && flags.includes("0") && !flags.includes("-")) return prefix + "0".repeat(missing) + digits;
  return padWithSpaces(prefix + digits, conversion);
}

function signOf(isNegative: boolean, flags: string): string {
  if (isNegative) return "-";
  if (flags === "") return "";
  return flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
}

/** `toString(16)` is several times slower than this on 32-bit numbers. */
function hexadecimal(n: number | bigint, isUpperCase: boolean): string {
  if (typeof n === "bigint") return isUpperCase ? n.toString(16).toUpperCase() : n.toString(16);
  const alphabet = isUpperCase ? "0123456789ABCDEF" : "0123456789abcdef";
  let digits = "";
  do {
    digits = alphabet[n & 15] + digits;
    n = Math.floor(n / 16);
  } while (n > 0);
  return digits;
}

/** C's `%d`, `%i`, `%u`, `%o`, `%x` and `%X`. */
export function printInteger(n: number | bigint, conversion: Conversion): string {
  const { letter, flags, precision } = conversion;
  let prefix = "";
  let digits: string;
  if (letter === "d" || letter === "i") {
    prefix = signOf(n < 0, flags);
    digits = "" + (n < 0 ? -n : n);
  } else {
    const unsigned = n < 0 ? BigInt.asUintN(64, BigInt(n)) : n;
    if (letter === "u" || letter === "o") digits = unsigned.toString(letter === "u" ? 10 : 8);
    else {
      digits = hexadecimal(unsigned, letter === "X");
      if (n !== 0 && flags.includes("#")) prefix = "0" + letter;
    }
  }
  if (precision >= 0) digits = n === 0 && precision === 0 ? "" : digits.padStart(precision, "0");
  if (letter === "o" && flags.includes("#") && digits[0] !== "0") digits = "0" + digits;
  return padNumber(prefix, digits, conversion, precision < 0);
}

/** C's `%a` of a finite `x >= 0`, without the `0x`. */
function binaryNotation(x: number, places: number, isLuaJit: boolean): string {
  let exponent = x === 0 ? 0 : Math.min(Math.floor(Math.log2(x)), 1023);
  if (x !== 0 && 2 ** exponent > x) exponent--;
  if (!isLuaJit) exponent = Math.max(exponent, -1022);
  const shown = places < 0 ? 13 : Math.min(places, 13);
  const scaled = (x / 2 ** exponent) * 16 ** shown;
  const below = Math.floor(scaled);
  const roundsUp = scaled - below > 0.5 || (scaled - below === 0.5 && (isLuaJit || below % 2 === 1));
  const digits = hexadecimal(roundsUp ? below + 1 : below, false).padStart(shown + 1, "0");
  const fraction = places < 0 ? digits.slice(1).replace(/0+$/, "") : digits.slice(1).padEnd(places, "0");
  return `${digits[0]}${fraction && "."}${fraction}p${exponent < 0 ? "" : "+"}${exponent}`;
}

/** C's `%a`, `%e`, `%f` and `%g`, in both cases. LuaJIT has its own printer, which rounds halves up. */
export function printFloat(x: number, conversion: Conversion, isLuaJit: boolean): string {
  const { letter, flags, precision } = conversion;
  const size = Math.abs(x);
  const places = precision < 0 ? 6 : precision;
  const keepsPoint = flags !== "" && flags.includes("#");
  let prefix = x !== x && isLuaJit ? (flags.includes(" ") ? " " : "") : signOf(!(x > 0 || 1 / x > 0), flags);
  let text: string;
  if (!(size < Infinity)) text = x !== x ? "nan" : "inf";
  else {
    if (letter === "f" || letter === "F") text = fixedNotation(size, places, !isLuaJit);
    else if (letter === "g" || letter === "G") text = generalNotation(size, places || 1, keepsPoint, !isLuaJit);
    else if (letter === "e" || letter === "E") text = exponentNotation(size, places, !isLuaJit);
    else {
      prefix += letter === "a" ? "0x" : "0X";
      text = binaryNotation(size, precision, isLuaJit);
    }
    if (keepsPoint && !text.includes(".")) text = text.replace(/(?=[ep])|$/, ".");
  }
  return padNumber(prefix, letter < "a" ? text.toUpperCase() : text, conversion, size < Infinity);
}
