// Between Lua's bytes and JavaScript's text. A byte that is not UTF-8 becomes a lone surrogate, and comes back.

const ESCAPED_BYTES = 0xdc00;
const SEQUENCE =
  /[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]|\xed[\x80-\x9f])[\x80-\xbf]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf]{2}|[\x80-\xff]/g;

export function decodeUtf8(bytes: string): string {
  return bytes.replace(SEQUENCE, (sequence) => {
    let code = sequence.charCodeAt(0);
    if (sequence.length === 1) return String.fromCharCode(ESCAPED_BYTES + code);
    code &= 0x7f >> sequence.length;
    for (let i = 1; i < sequence.length; i++) code = (code << 6) | (sequence.charCodeAt(i) & 0x3f);
    return String.fromCodePoint(code);
  });
}

export function encodeUtf8(text: string): string {
  return text.replace(/[^\0-\x7f]/gu, (character) => {
    const code = character.codePointAt(0)!;
    const tail = (shift: number): number => 0x80 | ((code >> shift) & 0x3f);
    if (code >= ESCAPED_BYTES + 0x80 && code <= ESCAPED_BYTES + 0xff) return String.fromCharCode(code - ESCAPED_BYTES);
    if (code < 0x800) return String.fromCharCode(0xc0 | (code >> 6), tail(0));
    if (code < 0x10000) return String.fromCharCode(0xe0 | (code >> 12), tail(6), tail(0));
    return String.fromCharCode(0xf0 | (code >> 18), tail(12), tail(6), tail(0));
  });
}

const encodedLiterals = /* @__PURE__ */ new Map<string, string>();

/** A string literal of compiled code that is written as text. */
export function bytesOf(text: string): string {
  let bytes = encodedLiterals.get(text);
  // A property's name is interned, as a literal would be, so it compares and indexes as fast.
  if (bytes === undefined) encodedLiterals.set(text, (bytes = Object.keys({ [encodeUtf8(text)]: 0 })[0]));
  return bytes;
}
