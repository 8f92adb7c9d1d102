import { dialect } from "../../core";
import { CompileCache } from "./cache";

/** 1 for each byte in the set, and at `END` if it takes the end of the subject. */
export type ByteSet = Uint8Array;
export const END = 256;

/** The C locale's classes, as pairs of first and last byte. */
const CLASS_RANGES: Record<string, string | undefined> = {
  a: "azAZ",
  c: "\0\x1f\x7f\x7f",
  d: "09",
  g: "!~",
  l: "az",
  p: "!/:@[`{~",
  s: "\t\r  ",
  u: "AZ",
  w: "azAZ09",
  x: "afAF09",
  z: "\0\0",
};

function invert(set: ByteSet): ByteSet {
  for (let byte = 0; byte < END; byte++) set[byte] ^= 1;
  return set;
}

export function addAll(set: ByteSet, other: ByteSet): ByteSet {
  for (let byte = 0; byte <= END; byte++) set[byte] |= other[byte];
  return set;
}

export function overlap(set: ByteSet, other: ByteSet): boolean {
  for (let byte = 0; byte < END; byte++) if (set[byte] & other[byte]) return true;
  return false;
}

export function isClassLetter(letter: string): boolean {
  const name = letter.toLowerCase();
  return CLASS_RANGES[name] !== undefined && (name !== "g" || dialect.version !== "5.1");
}

function parseSet(text: string): ByteSet {
  const set = new Uint8Array(END + 1);
  if (text === "") return set.fill(1);
  if (text === "$") return set.fill(1, END);
  if (text === ".") return set.fill(1, 0, END);
  if (text[0] === "%") {
    const isClass = isClassLetter(text[1]);
    const ranges = isClass ? CLASS_RANGES[text[1].toLowerCase()]! : text[1] + text[1];
    for (let i = 0; i < ranges.length; i += 2) set.fill(1, ranges.charCodeAt(i), ranges.charCodeAt(i + 1) + 1);
    return isClass && text[1] < "a" ? invert(set) : set;
  }
  if (text.length === 1) return set.fill(1, text.charCodeAt(0), text.charCodeAt(0) + 1);
  const close = text.length - 1;
  for (let i = text[1] === "^" ? 2 : 1; i < close; i++) {
    if (text[i] === "%") addAll(set, byteSet("%" + text[++i]));
    else if (text[i + 1] === "-" && i + 2 < close) set.fill(1, text.charCodeAt(i), text.charCodeAt((i += 2)) + 1);
    else set[text.charCodeAt(i)] = 1;
  }
  return text[1] === "^" ? invert(set) : set;
}

const sets = /* @__PURE__ */ new CompileCache(parseSet);

/** The set, not to be changed, for one byte, `.`, `%x` or `[…]`; also "$" for the end alone and "" for anything. */
export function byteSet(text: string): ByteSet {
  return sets.get(text);
}

export function setOfByte(byte: string): ByteSet {
  return byteSet(byte === "." || byte === "$" || byte === "%" ? "%" + byte : byte);
}
