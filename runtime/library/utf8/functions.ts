import {
  argumentError,
  checkIndex,
  checkString,
  dialect,
  exactInteger,
  fail,
  none,
  optionalIndex,
  toNumber,
  truthy,
  type Results,
  type Value,
} from "../../core";
import { mostResults } from "../string/bytes";

const LAST_CHARACTER = 0x10ffff;
const LAST_CODE = 0x7fffffff;
/** The least code that needs each number of continuation bytes. */
const LEAST_CODES = [0, 0x80, 0x800, 0x10000, 0x200000, 0x4000000];

function isContinuation(text: string, offset: number): boolean {
  return offset < text.length && (text.charCodeAt(offset) & 0xc0) === 0x80;
}

function sequenceLength(text: string, offset: number): number {
  return Math.clz32(~text.charCodeAt(offset) << 24) || 1;
}

/** The code that starts at `offset`, or -1 if it is not valid. */
function decode(text: string, offset: number, isLax: boolean): number {
  const lead = text.charCodeAt(offset);
  if (lead < 0x80) return lead;
  const length = sequenceLength(text, offset);
  if (length < 2 || length > 6) return -1;
  let code = lead & (0x7f >> length);
  for (let i = 1; i < length; i++) {
    if (!isContinuation(text, offset + i)) return -1;
    code = (code << 6) | (text.charCodeAt(offset + i) & 0x3f);
  }
  if (code < LEAST_CODES[length - 1]) return -1;
  if (dialect.level === 53) return code > LAST_CHARACTER ? -1 : code;
  return isLax || (code <= LAST_CHARACTER && (code < 0xd800 || code > 0xdfff)) ? code : -1;
}

function encode(code: number): string {
  if (code < 0x80) return String.fromCharCode(code);
  let tail = "";
  let leadRoom = 0x3f;
  do {
    tail = String.fromCharCode(0x80 | (code & 0x3f)) + tail;
    code >>= 6;
    leadRoom >>= 1;
  } while (code > leadRoom);
  return String.fromCharCode(((~leadRoom << 1) & 0xff) | code) + tail;
}

function absolute(position: number, text: string): number {
  return position >= 0 ? position : Math.max(text.length + position + 1, 0);
}

/** 5.4 says "bounds" where 5.3 says `olderWord`. */
function outOfBounds(position: number, name: string, subject: string, olderWord: string): never {
  argumentError(position, name, `${subject}out of ${dialect.level === 54 ? "bounds" : olderWord}`);
}

function stepCodes(subject: Value, previous: Value, isLax: boolean, count: number): Results {
  const text = checkString(subject, 1, "for iterator", count);
  let offset =
    typeof previous === "number" && (previous | 0) === previous
      ? previous
      : Number(exactInteger(toNumber(previous) ?? 0) ?? 0);
  if (offset < 0 && dialect.level === 53) offset = 0;
  if (offset > 0 || dialect.level === 54) while (offset >= 0 && isContinuation(text, offset)) offset++;
  if (offset < 0 || offset >= text.length) return none;
  const code = decode(text, offset, isLax);
  if (code < 0 || (dialect.level === 53 && isContinuation(text, offset + sequenceLength(text, offset))))
    fail("invalid UTF-8 code");
  return [offset + 1, code];
}

const steps = {
  $strictStep(text: Value, previous: Value): Results {
    return stepCodes(text, previous, false, arguments.length);
  },
  $laxStep(text: Value, previous: Value): Results {
    return stepCodes(text, previous, true, arguments.length);
  },
};

export const utf8Functions = {
  $char(...codes: Value[]): Results {
    let text = "";
    for (let i = 0; i < codes.length; i++) {
      const code = checkIndex(codes[i], i + 1, "utf8.char", i + 1);
      if (code < 0 || code > (dialect.level === 54 ? LAST_CODE : LAST_CHARACTER))
        argumentError(i + 1, "utf8.char", "value out of range");
      text += encode(code);
    }
    return text;
  },

  $codes(text: Value, isLax: Value): Results {
    return [truthy(isLax) ? steps.$laxStep : steps.$strictStep, checkString(text, 1, "codes", arguments.length), 0];
  },

  $codepoint(subject: Value, from: Value, to: Value, isLax: Value): Results {
    const text = checkString(subject, 1, "codepoint", arguments.length);
    const first = absolute(optionalIndex(from, 2, "codepoint", 1), text);
    const last = absolute(optionalIndex(to, 3, "codepoint", first), text);
    if (first < 1) outOfBounds(2, "codepoint", "", "range");
    if (last > text.length) outOfBounds(3, "codepoint", "", "range");
    if (last - first >= mostResults()) fail("stack overflow (string slice too long)");
    const codes: Value[] = [];
    for (let offset = first - 1; offset < last; offset += sequenceLength(text, offset)) {
      const code = decode(text, offset, truthy(isLax));
      codes.push(code < 0 ? fail("invalid UTF-8 code") : code);
    }
    return codes.length === 1 ? codes[0] : codes;
  },

  $len(subject: Value, from: Value, to: Value, isLax: Value): Results {
    const text = checkString(subject, 1, "utf8.len", arguments.length);
    const first = absolute(optionalIndex(from, 2, "utf8.len", 1), text);
    const last = absolute(optionalIndex(to, 3, "utf8.len", -1), text);
    if (first < 1 || first > text.length + 1) outOfBounds(2, "utf8.len", "initial position ", "string");
    if (last > text.length) outOfBounds(3, "utf8.len", "final position ", "string");
    let count = 0;
    for (let offset = first - 1; offset < last; count++) {
      const code = decode(text, offset, truthy(isLax));
      if (code < 0) return [undefined, offset + 1];
      offset += code < 0x80 ? 1 : sequenceLength(text, offset);
    }
    return count;
  },

  $offset(subject: Value, characters: Value, from: Value): Results {
    const text = checkString(subject, 1, "offset", arguments.length);
    let left = checkIndex(characters, 2, "offset", arguments.length);
    let offset = absolute(optionalIndex(from, 3, "offset", left >= 0 ? 1 : text.length + 1), text) - 1;
    if (offset < 0 || offset > text.length) outOfBounds(3, "offset", "position ", "range");
    if (left === 0) while (offset > 0 && isContinuation(text, offset)) offset--;
    else if (isContinuation(text, offset)) fail("initial position is a continuation byte");
    if (left > 0) left--;
    for (; left < 0 && offset > 0; left++) while (--offset > 0 && isContinuation(text, offset));
    for (; left > 0 && offset < text.length; left--) while (isContinuation(text, ++offset));
    return left === 0 ? offset + 1 : undefined;
  },
};
