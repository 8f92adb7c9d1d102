import {
  argumentError,
  checkFunction,
  checkIndex,
  checkString,
  dialect,
  fail,
  none,
  optionalIndex,
  optionalString,
  substring,
  type Results,
  type Value,
} from "../../core";
import { dumpFunction } from "../../modules/dumps";

export const MAX_STRING_SIZE = 0x7fffffff;
const BYTES_PER_CALL = 4096;
const NOT_ASCII = /[\x80-\xff]/;

/** How many values fit on Lua's stack. */
export function mostResults(): number {
  return dialect.level === 51 ? 7997 : 999_990;
}

function fromBytes(bytes: number[]): string {
  if (bytes.length <= BYTES_PER_CALL) return String.fromCharCode(...bytes);
  let text = "";
  for (let i = 0; i < bytes.length; i += BYTES_PER_CALL) text += fromBytes(bytes.slice(i, i + BYTES_PER_CALL));
  return text;
}

function startOffset(position: number, length: number): number {
  return position > 0 ? position - 1 : position === 0 ? 0 : Math.max(length + position, 0);
}

function endOffset(position: number, length: number): number {
  return position < 0 ? length + position + 1 : Math.min(position, length);
}

function checkByte(value: Value, position: number): number {
  const byte = checkIndex(value, position, "char", position);
  if (byte >= 0 && byte <= 255) return byte;
  argumentError(position, "char", dialect.level === 51 ? "invalid value" : "value out of range");
}

function bytesBetween(text: string, first: Value, last: Value): Results {
  const position = optionalIndex(first, 2, "byte", 1);
  const start = startOffset(position, text.length);
  const end = endOffset(optionalIndex(last, 3, "byte", position), text.length);
  if (end - start <= 1) return end > start ? text.charCodeAt(start) : none;
  if (end - start > mostResults()) {
    fail(dialect.version === "jit" ? "string slice too long" : "stack overflow (string slice too long)");
  }
  const bytes: Value[] = [];
  for (let i = start; i < end; i++) bytes.push(text.charCodeAt(i));
  return bytes;
}

export const byteFunctions = {
  $len(text: Value): Results {
    return checkString(text, 1, "len", arguments.length).length;
  },

  $sub(subject: Value, first: Value, last: Value): Results {
    const text = checkString(subject, 1, "sub", arguments.length);
    const start = startOffset(checkIndex(first, 2, "sub", arguments.length), text.length);
    const end = endOffset(optionalIndex(last, 3, "sub", -1), text.length);
    return end - start === 1 ? text[start] : end > start ? substring(text, start, end) : "";
  },

  $byte(subject: Value, first: Value, last: Value): Results {
    const text = checkString(subject, 1, "byte", arguments.length);
    const position = first ?? 1;
    const isOne =
      typeof position === "number" && (position | 0) === position && (last === undefined || last === position);
    return isOne && position > 0 && position <= text.length
      ? text.charCodeAt(position - 1)
      : bytesBetween(text, first, last);
  },

  $char(...values: Value[]): Results {
    if (values.length === 1) return String.fromCharCode(checkByte(values[0], 1));
    const bytes: number[] = [];
    for (let i = 0; i < values.length; i++) bytes.push(checkByte(values[i], i + 1));
    return fromBytes(bytes);
  },

  $lower(subject: Value): Results {
    const text = checkString(subject, 1, "lower", arguments.length);
    return NOT_ASCII.test(text) ? text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()) : text.toLowerCase();
  },

  $upper(subject: Value): Results {
    const text = checkString(subject, 1, "upper", arguments.length);
    return NOT_ASCII.test(text) ? text.replace(/[a-z]+/g, (letters) => letters.toUpperCase()) : text.toUpperCase();
  },

  $rep(subject: Value, times: Value, between: Value): Results {
    const text = checkString(subject, 1, "rep", arguments.length);
    const count = checkIndex(times, 2, "rep", arguments.length);
    const separator = dialect.version === "5.1" ? "" : optionalString(between, 3, "rep", "");
    if (count <= 0) return "";
    if (dialect.level >= 53 && (text.length + separator.length) * count > MAX_STRING_SIZE)
      fail("resulting string too large");
    return separator === "" ? text.repeat(count) : (text + separator).repeat(count - 1) + text;
  },

  $reverse(subject: Value): Results {
    const text = checkString(subject, 1, "reverse", arguments.length);
    const bytes: number[] = [];
    for (let i = text.length - 1; i >= 0; i--) bytes.push(text.charCodeAt(i));
    return fromBytes(bytes);
  },

  $dump(value: Value): Results {
    const subject = checkFunction(value, 1, "dump", arguments.length);
    const isLibrary = subject.name[0] === "$" && !subject.toString().startsWith("function");
    if (isLibrary) fail("unable to dump given function");
    return dumpFunction(subject) ?? fail("unable to dump given function (its text was not kept)");
  },
};
