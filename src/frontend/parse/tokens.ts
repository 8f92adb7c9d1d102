import type { Comment, LuaVersion } from "../ast";
import type { Source } from "../source";
import { errorAt, hasIntegers, isLua51Family, quoteKind, type LuaSyntaxError } from "./error";
import { interned } from "./interned";
import { isDecimalNumeral, numeralEnd, readNumeral } from "./numerals";
import { longStringValue, QuotedString } from "./strings";

const keywords =
  "and break do else elseif end false for function if in local nil not or repeat return then true until while";
const symbols = "+ - * / % ^ # < > = ( ) { } [ ] ; : , . .. ... == ~= <= >=";
const lua53 = "goto :: // & | ~ << >>";
const additions: Record<LuaVersion, string> = { "5.1": "", "5.2": "goto ::", "5.3": lua53, "5.4": lua53, jit: "::" };

/** The fixed tokens by their first byte, longest first. */
function indexTokens(version: LuaVersion): string[][] {
  const index = Array.from({ length: 256 }, (): string[] => []);
  const all = `${keywords} ${symbols} ${additions[version]}`.trim().split(" ").map(interned);
  for (const token of all.sort((a, b) => b.length - a.length)) index[token.charCodeAt(0)].push(token);
  return index;
}
const fixedTokens: Partial<Record<LuaVersion, string[][]>> = {};

const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const isLetter = (code: number): boolean => (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95;

/** Steps through the tokens of one version of Lua. luaparse's lexer is too lax in places and too strict in others. */
export class Tokens {
  /** A keyword or symbol itself, or `<name>`, `<string>`, `<number>`, `<eof>` or `<stray>` for a byte Lua has no use for. */
  kind = "";
  start = 0;
  previousKind = "";
  previousEnd = 0;
  /** The value of a string that is not simply the text between its quotes. */
  decoded: string | undefined;
  /** Whether luaparse can be left to read this name, string or numeral. */
  isPlain = true;
  onComment?: (comment: Comment) => void;
  private readonly text: string;
  private readonly fixed: string[][];

  constructor(
    readonly source: Source,
    readonly version: LuaVersion,
    public end = 0,
  ) {
    this.text = source.text;
    this.fixed = fixedTokens[version] ??= indexTokens(version);
  }

  get raw(): string {
    return this.text.slice(this.start, this.end);
  }

  isName(name: string): boolean {
    return this.kind === "<name>" && this.end - this.start === name.length && this.text.startsWith(name, this.start);
  }

  next(): string {
    this.previousKind = this.kind;
    this.previousEnd = this.end;
    this.decoded = undefined;
    this.isPlain = true;
    this.skipBlanks();
    return (this.kind = this.read());
  }

  /** An error that ends in "near" and the current token. */
  error(message: string, offset = this.start): LuaSyntaxError {
    const near = this.raw === "\0" ? "" : ` near ${this.quoted()}`;
    return errorAt(this.source, message + near, offset, this.end);
  }

  private quoted(): string {
    const { raw, version } = this;
    if (this.kind === "<eof>") return quoteKind("<eof>", version);
    if (this.decoded !== undefined) {
      const width = raw[0] === "[" ? raw.indexOf("[", 1) + 1 : 1;
      return `'${raw.slice(0, width)}${this.decoded}${raw.slice(-width)}'`;
    }
    const code = raw.charCodeAt(0);
    if (this.kind !== "<stray>" || (code > 31 && code < 127) || (code > 127 && version === "5.1")) return `'${raw}'`;
    if (isLua51Family(version)) return `'char(${code})'`;
    return version === "5.2" ? `char(${code})` : `'<\\${code}>'`;
  }

  private skipBlanks(): void {
    const { text } = this;
    for (let at = this.end; ; at = this.end) {
      let code = text.charCodeAt(at);
      while (code === 32 || (code >= 9 && code <= 13)) code = text.charCodeAt(++at);
      this.start = this.end = at;
      if (code !== 45 || text.charCodeAt(at + 1) !== 45) return;
      const value = this.readLongBracket(at + 2, "comment") ?? this.readLine(at + 2);
      this.onComment?.({ value, range: [at, this.end] });
    }
  }

  private read(): string {
    const { text, start } = this;
    if (start >= text.length) return "<eof>";
    const code = text.charCodeAt(start);
    if (isLetter(code) || (code > 127 && this.version === "jit")) return this.readWord(code);
    if (isDigit(code) || (code === 46 && isDigit(text.charCodeAt(start + 1)))) return this.readNumeral();
    if (code === 34 || code === 39) return this.readQuoted(code);
    if (code === 91 && this.readLongString()) return "<string>";
    const known = this.fixed[code & 255];
    for (let i = 0; i < known.length; i++) {
      if (!this.continuesAs(known[i])) continue;
      this.end = start + known[i].length;
      return known[i];
    }
    this.end = start + 1;
    return "<stray>";
  }

  /** Whether the text has the rest of a token, after its first byte. */
  private continuesAs(token: string): boolean {
    const { text, start } = this;
    for (let i = 1; i < token.length; i++) if (text.charCodeAt(start + i) !== token.charCodeAt(i)) return false;
    return true;
  }

  private readWord(first: number): string {
    const { text, start } = this;
    let end = start;
    let code = first;
    while (isLetter(code) || isDigit(code) || (code > 127 && this.version === "jit")) code = text.charCodeAt(++end);
    this.end = end;
    const known = this.fixed[first & 255];
    for (let i = 0; i < known.length; i++) {
      if (known[i].length === end - start && this.continuesAs(known[i])) return known[i];
    }
    return "<name>";
  }

  private readNumeral(): string {
    const { text } = this;
    let end = this.start;
    while (isDigit(text.charCodeAt(end))) end++;
    this.end = end;
    const after = text.charCodeAt(end);
    if (after !== 46 && !isLetter(after) && !(after > 127)) return "<number>";
    this.end = numeralEnd(text, this.start, this.version);
    this.isPlain = isDecimalNumeral(this.raw);
    if (!this.isPlain && !readNumeral(this.raw, this.version)) this.fail("malformed number");
    return "<number>";
  }

  private readQuoted(quote: number): string {
    const { text } = this;
    let end = this.start + 1;
    let code = text.charCodeAt(end);
    while (code !== quote && code !== 92 && code > 13) code = text.charCodeAt(++end);
    if (code === quote) this.end = end + 1;
    else this.setString(new QuotedString(this.source, this.version, this.start).read());
    return "<string>";
  }

  private readLongString(): boolean {
    const content = this.readLongBracket(this.start, "string");
    if (content !== undefined) this.setString({ value: longStringValue(content), end: this.end });
    else if (this.end > this.start + 1) this.fail("invalid long string delimiter");
    return content !== undefined;
  }

  private setString({ value, end }: { value: string; end: number }): void {
    this.decoded = value;
    this.end = end;
    this.isPlain = false;
  }

  /** The text between `[==[` and `]==]`, if they open at `at`. */
  private readLongBracket(at: number, what: "string" | "comment"): string | undefined {
    const { text, source, version } = this;
    if (text[at] !== "[") return undefined;
    this.end = at + 1;
    while (text[this.end] === "=") this.end++;
    if (text[this.end] !== "[") return undefined;
    const closer = `]${text.slice(at + 1, this.end)}]`;
    const close = text.indexOf(closer, this.end);
    const content = text.slice(this.end + 1, close < 0 ? undefined : close);
    if (version === "5.1" && closer === "]]" && content.includes("[[")) {
      throw errorAt(source, "nesting of [[...]] is deprecated near '['", this.end + 1 + content.indexOf("[["));
    }
    if (close < 0) {
      const origin = hasIntegers(version) ? ` (starting at line ${source.lineAt(at)})` : "";
      const message = `unfinished long ${what}${origin} near ${quoteKind("<eof>", version)}`;
      throw errorAt(source, message, this.start, text.length);
    }
    this.end = close + closer.length;
    return content;
  }

  private readLine(from: number): string {
    const { text } = this;
    let end = from;
    while (end < text.length && text.charCodeAt(end) !== 10 && text.charCodeAt(end) !== 13) end++;
    this.end = end;
    return text.slice(from, end);
  }

  private fail(message: string): never {
    throw errorAt(this.source, `${message} near '${this.raw}'`, this.start);
  }
}
