import type { Comment, Identifier, LuaVersion } from "../ast";
import type { Source } from "../source";
import { errorAt, isLua51Family, LuaSyntaxError } from "./error";
import { maxNesting } from "./limits";
import { NamespaceBlocks } from "./namespace-blocks";
import { Nesting } from "./nesting";
import { Tokens } from "./tokens";

/** What luaparse is given, and what was taken out of it. Maps are keyed by a token's offset. */
export interface MaskedSource {
  /** Every token is at its own offset, comments are blank, and what luaparse would misread has a stand-in. */
  text: string;
  comments: Comment[];
  strings: Map<number, string>;
  names: Map<number, string>;
  attributes: Map<number, Identifier["attribute"]>;
  /** A fault in the tokens. `text` stops at `cut` with a token that cannot parse, so that an earlier fault wins. */
  fault?: { cut: number; error: LuaSyntaxError };
}

export function maskSource(source: Source, version: LuaVersion): MaskedSource {
  return new Masker(source, version).run();
}

class Masker {
  private readonly result: MaskedSource = {
    text: "",
    comments: [],
    strings: new Map(),
    names: new Map(),
    attributes: new Map(),
  };
  private readonly pieces: string[] = [];
  private copiedUpTo = 0;
  /** Offsets of blanks that become `;`. */
  private readonly separators: number[] = [];
  private readonly tokens: Tokens;
  private readonly nesting = new Nesting();

  constructor(
    private readonly source: Source,
    private readonly version: LuaVersion,
  ) {
    this.tokens = new Tokens(source, version);
    this.tokens.onComment = (comment) => {
      this.result.comments.push(comment);
      // Lua 5.1 minds whether a call's bracket is on a new line.
      this.replace(comment.range[0], comment.range[1], /[\r\n]/.test(comment.value) ? "\n" : "");
    };
  }

  run(): MaskedSource {
    try {
      this.maskTokens();
    } catch (error) {
      if (!(error instanceof LuaSyntaxError)) throw error;
      this.result.fault = { cut: this.tokens.start, error };
    }
    const { kind, start } = this.tokens;
    this.replace(start, start, "");
    if (kind !== "<eof>") this.pieces.push(this.nesting.top?.opener === "[" ? "}" : "]");
    const text = this.pieces.join("");
    const starts = [0, ...this.separators.map((offset) => offset + 1)];
    this.result.text = starts.map((from, index) => text.slice(from, this.separators[index])).join(";");
    return this.result;
  }

  /** Stops at the end, or at a token that can never be right. */
  private maskTokens(): void {
    const { tokens, nesting } = this;
    const namespaces = this.source.text.includes("namespace") ? new NamespaceBlocks(tokens, nesting) : undefined;
    tokens.next();
    while (tokens.kind !== "<eof>" && tokens.kind !== "<stray>") {
      const { kind, previousKind } = tokens;
      // luaparse lets a list begin with a comma.
      if (kind === "," && (previousKind === "(" || previousKind === "return")) return;
      nesting.step(tokens);
      if (nesting.depth > maxNesting) throw tokens.error(`too many C levels (limit is ${maxNesting})`);
      if (namespaces?.needsSeparator() && tokens.previousEnd < tokens.start) this.separators.push(tokens.start - 1);
      if (kind === "<name>") this.maskName();
      else if (!tokens.isPlain) this.maskLiteral();
      else if (kind === ";" && previousKind === "break" && isLua51Family(this.version)) this.maskToken("");
      tokens.next();
      if (kind === "local" && this.version === "5.4") this.maskAttributes();
    }
  }

  /** luaparse keeps labels in a plain object, and refuses LuaJIT's `goto goto`. */
  private maskName(): void {
    const { tokens } = this;
    const standIn = tokens.isName("__proto__") ? "__pr0t0__" : this.isGotoAsLabel() ? "g0t0" : undefined;
    if (!standIn) return;
    this.result.names.set(tokens.start, tokens.raw);
    this.maskToken(standIn);
  }

  private isGotoAsLabel(): boolean {
    const { tokens, source } = this;
    if (this.version !== "jit" || !tokens.isName("goto")) return false;
    if (tokens.previousKind === "::") return /^\s*::/.test(source.text.slice(tokens.end, tokens.end + 80));
    return /(?<![\w.])goto$/.test(source.text.slice(Math.max(tokens.previousEnd - 5, 0), tokens.previousEnd));
  }

  private maskLiteral(): void {
    const { start, end, decoded } = this.tokens;
    if (decoded === undefined) return this.maskToken("0x".padEnd(end - start, "0"));
    this.result.strings.set(start, decoded);
    this.maskToken(`"${" ".repeat(end - start - 2)}"`);
  }

  /** Blanks each `<const>` and `<close>` in the names after `local`. */
  private maskAttributes(): void {
    const { tokens } = this;
    let hasClose = false;
    while (tokens.kind === "<name>") {
      const variable = tokens.start;
      let kind = tokens.next();
      if (kind === "<") {
        const attribute = this.readAttribute();
        if (attribute === "close" && hasClose) {
          throw errorAt(this.source, "multiple to-be-closed variables in local list", variable, tokens.end);
        }
        hasClose ||= attribute === "close";
        this.result.attributes.set(variable, attribute);
        kind = tokens.kind;
      }
      if (kind !== ",") return;
      tokens.next();
    }
  }

  private readAttribute(): "const" | "close" {
    const { tokens } = this;
    this.maskToken("");
    if (tokens.next() !== "<name>") throw tokens.error("<name> expected");
    const { raw, start } = tokens;
    this.maskToken("");
    if (tokens.next() !== ">") throw tokens.error("'>' expected");
    this.maskToken("");
    tokens.next();
    if (raw !== "const" && raw !== "close") throw errorAt(this.source, `unknown attribute '${raw}'`, start, tokens.end);
    return raw;
  }

  private maskToken(standIn: string): void {
    this.replace(this.tokens.start, this.tokens.end, standIn);
  }

  private replace(start: number, end: number, standIn: string): void {
    this.pieces.push(this.source.text.slice(this.copiedUpTo, start), standIn.padEnd(end - start));
    this.copiedUpTo = end;
  }
}
