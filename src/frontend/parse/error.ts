import type { LuaVersion } from "../ast";
import type { Source } from "../source";

/** A fault in the source, in real Lua's words and without the `file:line:` prefix. */
export class LuaSyntaxError extends Error {
  override readonly name = "LuaSyntaxError";
  /** Finding a hint can mean parsing again, which a failing `load` should not pay for. */
  findHint?: () => string | undefined;

  /**
   * @param offset Where to point the reader.
   * @param line The line real Lua reports, which is where it noticed the fault and can come after `offset`.
   */
  constructor(
    message: string,
    readonly offset: number,
    readonly line: number,
  ) {
    super(message);
  }

  get hint(): string | undefined {
    return this.findHint?.();
  }
}

export function errorAt(source: Source, message: string, offset: number, noticedAt = offset): LuaSyntaxError {
  return new LuaSyntaxError(message, offset, source.lineAt(noticedAt));
}

/** LuaJIT keeps the grammar and the wording of Lua 5.1, apart from its extensions. */
export function isLua51Family(version: LuaVersion): boolean {
  return version === "5.1" || version === "jit";
}

export function hasIntegers(version: LuaVersion): boolean {
  return version === "5.3" || version === "5.4";
}

/** Names a kind of token as messages do: `<name>` and `<eof>` lost their quotes in Lua 5.2. */
export function quoteKind(kind: string, version: LuaVersion): string {
  return /^<\w+>$/.test(kind) && !isLua51Family(version) ? kind : `'${kind}'`;
}
