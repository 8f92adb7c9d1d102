import type { Comment, Identifier, LuaVersion } from "../ast";
import type { Source } from "../source";
import { errorAt, isLua51Family, LuaSyntaxError } from "./error";
import { NamespaceBlocks } from "./namespace-blocks";
import { Nesting } from "./nesting";
import { Rules } from "./rules";
import { Tokens } from "./tokens";

/** What luaparse is given, and what was taken out of it. Maps are keyed by a token's offset. */
export interface MaskedSource {
  /** Every token is at its own offset, comments are blank, and what luaparse would misread has a stand-in. */
  text: string;
  comments: Comment[];
  strings: Map<number, string>;
  names: Map<number, string>;
  attributes: Map<number, Identifier["attribute"]>;
  /** A bound on the upvalues of any function. */
  mostOuterLocals: number;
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
    mostOuterLocals: 0,
  };
  private readonly pieces: string[] = [];
  private copiedUpTo = 0;
  /** Whether the current `local` statement has a `<close>`. */
  private hasClose = false;
  /** Offsets of blanks that become `;`. */
  private readonly separators: number[] = [];
  private readonly tokens: Tokens;
  private readonly nesting = new Nesting();
  private readonly rules: Rules;

  constructor(
    private readonly source: Source,
    private readonly version: LuaVersion,
  ) {
    this.tokens = new Tokens(source, version);
    this.rules = new Rules(this.tokens, this.nesting);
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
    this.result.mostOuterLocals = this.rules.mostOuterLocals;
    const text = this.pieces.join("");
    const starts = [0, ...this.separators.map((offset) => offset + 1)];
    this.result.text = starts.map((from, index) => text.slice(from, this.separators[index])).join(";");
    return this.result;
  }

  /** Stops at the end, or at a token that can never be right. */
  private maskTokens(): void {
    const { tokens, nesting, rules } = this;
    const namespaces = this.source.text.includes("namespace") ? new NamespaceBlocks(tokens, nesting) : undefined;
    for (tokens.next(); ;) {
      const { kind, previousKind } = tokens;
      nesting.step(tokens);
      rules.step();
      if (kind === "<eof>") break;
      // luaparse lets a list begin with a comma.
      if (kind === "<stray>" || (kind === "," && (previousKind === "(" || previousKind === "return"))) return;
      if (namespaces?.needsSeparator() && tokens.previousEnd < tokens.start) this.separators.push(tokens.start - 1);
      if (rules.isLabel) this.maskLabel();
      else if (!tokens.isPlain) this.maskLiteral();
      else if (kind === ";" && previousKind === "break" && isLua51Family(this.version)) this.maskToken("");
      const variable = rules.isLocal && this.version === "5.4" ? tokens.start : undefined;
      if (kind === "local") this.hasClose = false;
      if (tokens.next() === "<" && variable !== undefined) this.maskAttribute(variable);
    }
    const error = rules.finish()?.();
    if (error) this.result.fault = { cut: Infinity, error };
  }

  /** luaparse keeps labels in a plain object, and refuses LuaJIT's `goto goto`. */
  private maskLabel(): void {
    const { raw, start } = this.tokens;
    if (raw !== "__proto__" && raw !== "goto") return;
    this.result.names.set(start, raw);
    this.maskToken(raw.replaceAll("o", "0"));
  }

  private maskLiteral(): void {
    const { start, end, decoded } = this.tokens;
    if (decoded === undefined) return this.maskToken("0e".padEnd(end - start, "0"));
    this.result.strings.set(start, decoded);
    this.maskToken(`"${" ".repeat(end - start - 2)}"`);
  }

  /** Blanks `<const>` or `<close>`, and moves to the token after it. */
  private maskAttribute(variable: number): void {
    const { tokens, source } = this;
    this.maskToken("");
    if (tokens.next() !== "<name>") throw tokens.error("<name> expected");
    const { raw, start } = tokens;
    this.maskToken("");
    if (tokens.next() !== ">") throw tokens.error("'>' expected");
    this.maskToken("");
    // To whatever looks one token back, the name comes right before the next token.
    tokens.kind = "<name>";
    tokens.next();
    if (raw !== "const" && raw !== "close") throw errorAt(source, `unknown attribute '${raw}'`, start, tokens.end);
    if (raw === "close" && this.hasClose) {
      throw errorAt(source, "multiple to-be-closed variables in local list", start, tokens.end);
    }
    this.hasClose ||= raw === "close";
    this.result.attributes.set(variable, raw);
  }

  private maskToken(standIn: string): void {
    this.replace(this.tokens.start, this.tokens.end, standIn);
  }

  private replace(start: number, end: number, standIn: string): void {
    this.pieces.push(this.source.text.slice(this.copiedUpTo, start), standIn.padEnd(end - start));
    this.copiedUpTo = end;
  }
}
