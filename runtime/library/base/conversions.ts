import {
  argumentError,
  call,
  checkAny,
  checkIndex,
  checkString,
  dialect,
  display,
  fail,
  field,
  globals,
  integer,
  metatableOf,
  none,
  one,
  toNumber,
  toText,
  typeError,
  typeName,
  type Results,
  type Value,
} from "../../core";
import { writeLine, writeOutput } from "../../host/output";

/** Before 5.3, C's `strtod` and `strtoul` do the work, and they take more than Lua's own numerals. */
function parseInBase(text: string, base: number): Value {
  const pattern =
    dialect.level === 51 && base === 16
      ? /^[ \t-\r]*([-+]?)(?:0x)?([\da-z]+)[ \t-\r]*$/i
      : /^[ \t-\r]*([-+]?)([\da-z]+)[ \t-\r]*$/i;
  const [, sign, digits] = pattern.exec(text) ?? [];
  if (digits === undefined) return undefined;
  for (const digit of digits) if (parseInt(digit, 36) >= base) return undefined;
  const size = parseInt(digits, base);
  const isNegative = sign === "-";
  if (dialect.version === "5.1") return size >= 2 ** 64 ? 2 ** 64 : isNegative && size > 0 ? 2 ** 64 - size : size;
  if (!dialect.hasIntegers) return isNegative ? -size : size;
  if (Number.isSafeInteger(size)) return isNegative ? 0 - size : size;
  let exact = 0n;
  for (const digit of digits) exact = BigInt.asUintN(64, exact * BigInt(base) + BigInt(parseInt(digit, 36)));
  return integer(isNegative ? -exact : exact);
}

/** What Lua 5.1 and LuaJIT read as numbers beyond the numerals. */
export function parseNumberWord(text: string): number | undefined {
  const [, sign, word] = /^[ \t-\r]*([-+]?)(inf|infinity|nan|0b[01]+)[ \t-\r]*$/.exec(text.toLowerCase()) ?? [];
  if (word === undefined || (word[0] === "0" && dialect.version !== "jit")) return undefined;
  const size = word[0] === "i" ? Infinity : Number(word);
  return sign === "-" ? -size : size;
}

/** Before 5.4, `print` calls whatever the global `tostring` holds. */
function displayThroughGlobal(value: Value): string {
  const convert = globals.$tostring ?? field(globals, "$tostring");
  if (convert === conversionFunctions.$tostring) return display(value);
  return toText(one(call(convert)(value))) ?? fail("'tostring' must return a string to 'print'");
}

/** Lua 5.1 prints a value as a C string. */
function displayUpToZero(value: Value): string {
  return displayThroughGlobal(value).split("\0", 1)[0];
}

export const conversionFunctions = {
  $print(...values: Value[]): Results {
    const show = dialect.level >= 54 ? display : dialect.version === "5.1" ? displayUpToZero : displayThroughGlobal;
    if (values.length === 0) writeLine("");
    for (let i = 0; i < values.length; i++) {
      // A `__tostring` may print or raise, so each value is written before the next is converted.
      const text = i === 0 ? show(values[i]) : `\t${show(values[i])}`;
      if (i === values.length - 1) writeLine(text);
      else writeOutput(text);
    }
    return none;
  },

  $type(value: Value): Results {
    if (value === undefined) checkAny(1, "type", arguments.length);
    return typeName(value);
  },

  $tostring(value: Value): Results {
    if (value === undefined) checkAny(1, "tostring", arguments.length);
    const handler = dialect.level < 53 ? metatableOf(value)?.$__tostring : undefined;
    return handler === undefined ? display(value) : one(call(handler)(value));
  },
};

export const numberFunctions = {
  $tonumber(value: Value, baseValue: Value): Results {
    const base = baseValue === undefined ? undefined : checkIndex(baseValue, 2, "tonumber", 2);
    if (base === undefined || (base === 10 && dialect.level === 51)) {
      if (value === undefined) checkAny(1, "tonumber", arguments.length);
      return (
        toNumber(value) ?? (dialect.level === 51 && typeof value === "string" ? parseNumberWord(value) : undefined)
      );
    }
    if (dialect.level >= 53 && typeof value !== "string") typeError(value, 1, "tonumber", 2, "string");
    const text = checkString(value, 1, "tonumber", 2);
    if (base < 2 || base > 36) argumentError(2, "tonumber", "base out of range");
    return parseInBase(text, base);
  },
};

export const varargFunctions = {
  $select(selector: Value, ...values: Value[]): Results {
    if (typeof selector === "string" && selector[0] === "#") return values.length;
    const position = checkIndex(selector, 1, "select", arguments.length);
    const skipped = position < 0 ? values.length + position : position - 1;
    if (skipped < 0) argumentError(1, "select", "index out of range");
    if (skipped === values.length - 1) return values[skipped];
    return skipped === 0 ? values : values.slice(skipped);
  },
};
