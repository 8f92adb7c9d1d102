import {
  addressOf,
  argumentError,
  checkDouble,
  checkInteger,
  checkString,
  dialect,
  display,
  fail,
  isInteger,
  isNumber,
  toDouble,
  type Integer,
  type Results,
  type Value,
} from "../../core";
import { CompileCache } from "./cache";
import { compileFormat, type Directive } from "./format-syntax";
import { padWithSpaces, printFloat, printInteger } from "./printf";

const formats = /* @__PURE__ */ new CompileCache(compileFormat);

function quoteString(text: string): string {
  const escapeByte = (byte: string, at: number): string => {
    if (byte === '"' || byte === "\\" || byte === "\n") return "\\" + byte;
    if (dialect.version === "5.1") return byte === "\r" ? "\\r" : byte === "\0" ? "\\000" : byte;
    return "\\" + String(byte.charCodeAt(0)).padStart(/\d/.test(text.charAt(at + 1)) ? 3 : 0, "0");
  };
  return `"${text.replace(/["\\\0-\x1f\x7f]/g, escapeByte)}"`;
}

/** `%q`: source text that reads back as the value. */
function quote(value: Value, position: number): string {
  if (dialect.version === "jit") return quoteString(display(value));
  if (typeof value === "string" || dialect.level < 53)
    return quoteString(checkString(value, position, "format", position));
  if (isInteger(value)) return value === -(2n ** 63n) ? "0x8000000000000000" : String(value);
  if (value === undefined || typeof value === "boolean") return display(value);
  if (!isNumber(value)) argumentError(position, "format", "value has no literal form");
  const x = toDouble(value);
  if (dialect.level === 54 && !Number.isFinite(x)) return x > 0 ? "1e9999" : x < 0 ? "-1e9999" : "(0/0)";
  return printFloat(x, { letter: "a", flags: "", width: 0, precision: -1 }, false);
}

/** Before 5.3, a number becomes an integer by a C cast. */
function integerArgument(value: Value, position: number, letter: string): Integer {
  if (dialect.hasIntegers || (Number.isSafeInteger(value) && (value as number) > 0)) {
    return checkInteger(value, position, "format", position);
  }
  const x = checkDouble(value, position, "format", position);
  const isSigned = letter === "d" || letter === "i";
  if (dialect.level === 52 && !(isSigned ? x >= -(2 ** 63) && x < 2 ** 63 : x > -1 && x < 2 ** 64)) {
    argumentError(position, "format", `not a ${isSigned ? "" : "non-negative "}number in proper range`);
  }
  if (isSigned || !(x >= 2 ** 63)) return checkInteger(x, position, "format", position);
  return x < 2 ** 64 || dialect.version === "jit" ? checkInteger(x - 2 ** 64, position, "format", position) : 0;
}

function convertString(value: Value, position: number, directive: Directive): string {
  let text = dialect.version === "5.1" ? checkString(value, position, "format", position) : display(value);
  if (dialect.version !== "jit" && !(dialect.level >= 53 && directive.isBare) && text.includes("\0")) {
    if (dialect.level >= 53) argumentError(position, "format", "string contains zeros");
    if (directive.precision >= 0 || text.length < 100) text = text.slice(0, text.indexOf("\0"));
  }
  return padWithSpaces(directive.precision < 0 ? text : text.slice(0, directive.precision), directive);
}

function convertByte(value: Value, position: number, directive: Directive): string {
  const byte = Number(BigInt.asUintN(8, BigInt(checkInteger(value, position, "format", position))));
  const text = padWithSpaces(String.fromCharCode(byte), directive);
  return dialect.version === "5.1" ? text.split("\0", 1)[0] : text;
}

/** Strings have no identity here, so equal ones share an address made from their bytes. */
function pointerTo(value: Value): string {
  if (typeof value === "string") {
    let hash = value.length;
    for (let i = 0; i < value.length; i++) hash = (hash * 131 + value.charCodeAt(i)) % 0xfffffffffb;
    return "0x7f" + hash.toString(16).padStart(10, "0");
  }
  if (value === undefined || typeof value === "boolean" || isNumber(value))
    return dialect.level === 54 ? "(null)" : "NULL";
  return addressOf(value);
}

function convert(value: Value, position: number, directive: Directive): string {
  const letter = directive.letter;
  switch (letter) {
    case "s":
      return convertString(value, position, directive);
    case "d":
    case "i":
    case "x":
    case "X":
    case "u":
    case "o":
      return printInteger(integerArgument(value, position, letter), directive);
    case "c":
      return convertByte(value, position, directive);
    case "q":
      return quote(value, position);
    case "p":
      return padWithSpaces(pointerTo(value), directive);
    default:
      return printFloat(checkDouble(value, position, "format", position), directive, dialect.version === "jit");
  }
}

function reject(directive: Directive, value: Value, position: number, count: number): never {
  const { problem, letter } = directive;
  if (dialect.version === "jit") return problem ? fail(problem) : argumentError(position, "format", "value expected");
  if (position > count) argumentError(position, "format", "no value");
  // For most letters, 5.4 checks the argument before the flags.
  if (problem.includes("specification") && !"aAc".includes(letter)) {
    convert(value, position, { ...directive, width: 0, precision: -1 });
  }
  fail(problem);
}

export const formatFunctions = {
  $format(text: Value, ...values: Value[]): Results {
    const { leading, directives } = formats.get(checkString(text, 1, "format", arguments.length));
    let result = leading;
    for (let i = 0; i < directives.length; i++) {
      const directive = directives[i];
      const value = i < values.length ? values[i] : undefined;
      if (i >= values.length || directive.problem !== "") reject(directive, value, i + 2, arguments.length);
      const isPlainInteger =
        directive.isBare && directive.letter === "d" && typeof value === "number" && (value | 0) === value;
      result += (isPlainInteger ? "" + value : convert(value, i + 2, directive)) + directive.following;
    }
    return result;
  },
};
