import type { LuaVersion } from "../ast";
import type { Source } from "../source";
import { errorAt, isLua51Family, quoteKind } from "./error";

const simpleEscapes = new Map(
  Object.entries({ a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v", "\\": "\\", '"': '"', "'": "'" }),
);

/** Decodes the quoted string that opens at `start`, as one version of Lua does. */
export class QuotedString {
  value = "";
  /** The next byte to read; after `read`, the end of the literal. */
  end: number;
  private escapeStart = 0;

  constructor(
    private readonly source: Source,
    private readonly version: LuaVersion,
    private readonly start: number,
  ) {
    this.end = start + 1;
  }

  read(): this {
    const { text } = this.source;
    const quote = text[this.start];
    for (;;) {
      const plainStart = this.end;
      let next = text[this.end];
      while (next !== quote && next !== "\\" && next !== "\n" && next !== "\r" && next !== undefined) {
        next = text[++this.end];
      }
      this.value += text.slice(plainStart, this.end);
      if (next === undefined) this.fail("unfinished string", quoteKind("<eof>", this.version));
      if (next !== quote && next !== "\\") this.fail("unfinished string", `'${quote}${this.value}'`);
      this.escapeStart = this.end++;
      if (next === quote) return this;
      this.value += this.escape();
    }
  }

  private escape(): string {
    const letter = this.source.text[this.end];
    if (letter === undefined) return "";
    if (this.take(/\r\n?|\n\r?/y)) return "\n";
    const digits = this.take(/\d{1,3}/y);
    if (digits) return this.decimalEscape(Number(digits));
    const simple = simpleEscapes.get(letter);
    const isExtended = letter === "x" || letter === "z" || (letter === "u" && this.version !== "5.2");
    if (!simple && !isExtended && this.version !== "5.1") this.badEscape("invalid escape sequence");
    this.end++;
    if (simple || this.version === "5.1") return simple ?? letter;
    if (letter === "u") return this.unicodeEscape();
    if (letter === "x") return String.fromCharCode(this.hexDigit() * 16 + this.hexDigit());
    this.take(/[ \t-\r]*/y);
    return "";
  }

  private decimalEscape(byte: number): string {
    if (byte <= 255) return String.fromCharCode(byte);
    if (this.version === "5.2") this.end--;
    return this.badEscape(this.version === "5.1" ? "escape sequence too large" : "decimal escape too large");
  }

  private unicodeEscape(): string {
    if (!this.take(/\{/y)) this.badEscape("missing '{'");
    let codePoint = this.hexDigit();
    while (/[\da-f]/i.test(this.source.text.charAt(this.end))) {
      codePoint = codePoint * 16 + this.hexDigit();
      if (codePoint > (this.version === "5.4" ? 0x7fffffff : 0x10ffff)) {
        this.end--;
        this.badEscape("UTF-8 value too large");
      }
    }
    const isRefusedSurrogate = this.version === "jit" && codePoint >= 0xd800 && codePoint < 0xe000;
    if (isRefusedSurrogate || !this.take(/\}/y)) this.badEscape("missing '}'");
    return encodeUtf8(codePoint);
  }

  private hexDigit(): number {
    return parseInt(this.take(/[\da-f]/iy) ?? this.badEscape("hexadecimal digit expected"), 16);
  }

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.end;
    const match = pattern.exec(this.source.text)?.[0];
    this.end += match?.length ?? 0;
    return match;
  }

  private badEscape(message: string): never {
    const { text } = this.source;
    const before = this.version === "5.2" ? "" : text[this.start] + this.value;
    const escape = isLua51Family(this.version) ? "" : text.slice(this.escapeStart, this.end + 1);
    return this.fail(this.version === "jit" ? "invalid escape sequence" : message, `'${before}${escape}'`, true);
  }

  private fail(message: string, near: string, isInEscape = false): never {
    throw errorAt(this.source, `${message} near ${near}`, isInEscape ? this.escapeStart : this.start, this.end);
  }
}

/** The original UTF-8, of up to six bytes. */
function encodeUtf8(codePoint: number): string {
  if (codePoint < 0x80) return String.fromCharCode(codePoint);
  let tail = "";
  let leadRoom = 0x3f;
  do {
    tail = String.fromCharCode(0x80 | (codePoint & 0x3f)) + tail;
    codePoint >>>= 6;
    leadRoom >>= 1;
  } while (codePoint > leadRoom);
  return String.fromCharCode(((~leadRoom << 1) & 0xff) | codePoint) + tail;
}

export function longStringValue(content: string): string {
  const text = content.includes("\r") ? content.replace(/\r\n?|\n\r?/g, "\n") : content;
  return text[0] === "\n" ? text.slice(1) : text;
}
