import { formatFloat, parseNumeral } from "../numerals";
import { dialect } from "./dialect";
import { float, integer, isNumber, toDouble, type Integer, type LuaNumber, type Value } from "./values";

/** A number, or a string that spells one. */
export function toNumber(value: Value): LuaNumber | undefined {
  if (isNumber(value)) return value;
  if (typeof value !== "string") return undefined;
  const numeral = parseNumeral(value, dialect.hasIntegers);
  return numeral?.isFloat ? float(numeral.value as number) : numeral?.value;
}

/** The integer with exactly this value, if there is one. */
export function exactInteger(value: LuaNumber): Integer | undefined {
  if (typeof value === "bigint") return value;
  const double = toDouble(value);
  if (Number.isSafeInteger(double)) return double + 0;
  return Number.isInteger(double) && double >= -(2 ** 63) && double < 2 ** 63 ? integer(BigInt(double)) : undefined;
}

export function numberToString(value: LuaNumber): string {
  if (typeof value === "bigint") return String(value);
  if (typeof value === "number" && (value | 0) === value && value !== 0) return "" + value;
  if (dialect.version === "jit") return value === value ? formatFloat(value as number, false) : "nan";
  if (!dialect.hasIntegers) return formatFloat(value as number);
  if (Number.isSafeInteger(value)) return String(value);
  const text = formatFloat(toDouble(value));
  return text.includes(".") || /[en]/.test(text) ? text : `${text}.0`;
}

/** A string, or the text of a number. */
export function toText(value: Value): string | undefined {
  return typeof value === "string" ? value : isNumber(value) ? numberToString(value) : undefined;
}
