import type { ExitStatus, SeekOrigin, Stream } from "./host";
import { SystemError } from "./system-error";

const BUFFER_SIZE = 32768;
const LONGEST_NUMERAL = 200;

export type Buffering = "no" | "line" | "full";

/** C's `FILE`. A method that fails throws the host's error. */
export class BufferedFile {
  buffering: Buffering = "full";
  private input = "";
  private consumed = 0;
  private output = "";

  constructor(
    private readonly stream: Stream,
    private readonly mode: string,
  ) {}

  write(bytes: string): void {
    if (this.mode === "r") throw new SystemError("EBADF");
    if (this.consumed < this.input.length) this.seek("cur", 0);
    this.output += bytes;
    if (this.isDueAfter(bytes) || this.output.length >= BUFFER_SIZE) this.flush();
  }

  protected isDueAfter(bytes: string): boolean {
    return this.buffering === "no" || (this.buffering === "line" && bytes.includes("\n"));
  }

  flush(): void {
    const bytes = this.output;
    this.output = "";
    if (bytes !== "") this.stream.write(bytes);
  }

  seek(origin: SeekOrigin, offset: number): number {
    this.flush();
    const unread = origin === "cur" ? this.input.length - this.consumed : 0;
    const position = this.stream.seek(origin, offset - unread);
    this.input = "";
    this.consumed = 0;
    return position;
  }

  close(): ExitStatus | undefined {
    try {
      this.flush();
    } catch (error) {
      this.stream.close();
      throw error;
    }
    return this.stream.close();
  }

  /** Undefined at the end of the file. */
  readLine(keepsNewline: boolean): string | undefined {
    let line: string | undefined;
    while (this.fill()) {
      const newline = this.input.indexOf("\n", this.consumed);
      const end = newline < 0 ? this.input.length : newline + 1;
      line = (line ?? "") + this.input.slice(this.consumed, newline < 0 || keepsNewline ? end : newline);
      this.consumed = end;
      if (newline >= 0) break;
    }
    return line;
  }

  /** Up to `count` bytes, or undefined at the end of the file. */
  readBytes(count: number): string | undefined {
    if (!this.fill()) return undefined;
    let bytes = "";
    while (bytes.length < count && this.fill()) {
      const piece = this.input.slice(this.consumed, this.consumed + count - bytes.length);
      this.consumed += piece.length;
      bytes += piece;
    }
    return bytes;
  }

  /** Consumes the longest text that could begin a numeral. `scanf`, which older versions use, also takes inf and nan. */
  readNumeral(takesWords: boolean): string {
    while (this.fill() && " \t\n\v\f\r".includes(this.input[this.consumed])) this.consumed++;
    let text = "";
    let isTooLong = false;
    const accept = (characters: string): boolean => {
      if (!this.fill() || !characters.includes(this.input[this.consumed])) return false;
      isTooLong ||= text.length >= LONGEST_NUMERAL;
      if (!isTooLong) text += this.input[this.consumed++];
      return !isTooLong;
    };
    const acceptAll = (characters: string): number => {
      let count = 0;
      while (accept(characters)) count++;
      return count;
    };
    const acceptWord = (word: string): boolean => [...word].every((letter) => accept(letter + letter.toUpperCase()));

    accept("+-");
    if (takesWords && acceptWord("inf")) acceptWord("inity");
    else if (!takesWords || !acceptWord("nan")) {
      const hasZero = accept("0");
      const isHexadecimal = hasZero && accept("xX");
      const digits = isHexadecimal ? "0123456789abcdefABCDEF" : "0123456789";
      let count = (hasZero && !isHexadecimal ? 1 : 0) + acceptAll(digits);
      if (accept(".")) count += acceptAll(digits);
      if (count > 0 && accept(isHexadecimal ? "pP" : "eE")) {
        accept("+-");
        acceptAll("0123456789");
      }
    }
    return isTooLong ? "" : text;
  }

  /** Makes at least one byte ready, unless the file has ended. */
  private fill(): boolean {
    if (this.consumed < this.input.length) return true;
    if (this.mode === "w" || this.mode === "a") throw new SystemError("EBADF");
    this.flush();
    this.input = this.stream.read();
    this.consumed = 0;
    return this.input !== "";
  }
}
