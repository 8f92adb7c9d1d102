import type { LuaVersion, Node } from "../ast";
import type { Source } from "../source";
import { errorAt, isLua51Family, quoteKind, type LuaSyntaxError } from "./error";
import type { MaskedSource } from "./mask";
import { Nesting } from "./nesting";
import { Tokens } from "./tokens";

/** What is known when luaparse gives up. */
export interface Failure {
  message: string;
  index: number;
  masked: MaskedSource;
  lastNode: Node | undefined;
}

const blockEnds = new Set(["end", "else", "elseif", "until", "<eof>"]);
const closers = new Set(["end", "until", ")", "}"]);

/** Says what real Lua would say of the fault that luaparse found. */
export function reword(source: Source, version: LuaVersion, failure: Failure): LuaSyntaxError {
  const { message, index, masked } = failure;
  // Our own rules have found a bad jump too, unless another fault stopped them first.
  if (/^(no loop|no visible|label|<goto)/.test(message)) return masked.fault?.error ?? errorAt(source, message, index);
  if (masked.fault && index >= masked.fault.cut) return masked.fault.error;
  return new Rewording(source, version, failure).error();
}

class Rewording {
  private readonly tokens: Tokens;
  private readonly nesting = new Nesting();
  private previousStart = 0;

  constructor(
    private readonly source: Source,
    private readonly version: LuaVersion,
    private readonly failure: Failure,
  ) {
    this.tokens = new Tokens(source, version);
    this.tokens.next();
    // luaparse places this one error after its lookahead.
    const isLate = failure.message.startsWith("ambiguous");
    const index = isLate ? failure.masked.text.indexOf("(", failure.lastNode?.range[1]) : failure.index;
    while (this.tokens.start < index && this.tokens.kind !== "<eof>") this.advance();
  }

  error(): LuaSyntaxError {
    const { tokens } = this;
    const { message } = this.failure;
    if (message.startsWith("unexpected")) return tokens.error(this.unexpected());
    if (message.startsWith("<expression>")) return tokens.error("unexpected symbol");
    if (message.startsWith("<name> expected")) return tokens.error(`${quoteKind("<name>", this.version)} expected`);
    if (message.startsWith("'")) return tokens.error(this.expected(message.slice(1, message.indexOf("'", 1))));
    return tokens.error(message.slice(0, message.indexOf(" near ")));
  }

  private advance(): void {
    this.previousStart = this.tokens.start;
    this.nesting.step(this.tokens);
    this.tokens.next();
  }

  private unexpected(): string {
    const { kind, previousKind } = this.tokens;
    const last = this.failure.lastNode;
    const isAfterStatement = last !== undefined && isStatement(last) && last.range[1] >= this.tokens.previousEnd;
    const isAfterPrefix =
      previousKind === "}" ||
      previousKind === "<string>" ||
      (previousKind === ")" && this.nesting.lastClosed?.opener === "(");
    if (isAfterPrefix && !isAfterStatement) {
      const isLoneCall = last?.type.endsWith("CallExpression") && last.range[1] === this.tokens.previousEnd;
      return isLua51Family(this.version) && isLoneCall && !this.followsComma() ? "unexpected symbol" : "syntax error";
    }
    if (isAfterStatement && last.type === "CallStatement" && kind === "=" && !isLua51Family(this.version)) {
      return "syntax error";
    }
    if (this.lacksValue()) return "unexpected symbol";
    const isAtChunkEnd = !this.nesting.top && (blockEnds.has(kind) || last?.type === "ReturnStatement");
    return isAtChunkEnd && previousKind !== "," ? `${quoteKind("<eof>", this.version)} expected` : "unexpected symbol";
  }

  private expected(what: string): string {
    const { source, tokens, version } = this;
    const { top } = this.nesting;
    if (this.lacksValue()) return "unexpected symbol";
    if (what === "in" && this.isFirstLoopVariable()) return "'=' or 'in' expected";
    if (what === "=" && top?.opener !== "{" && !isLua51Family(version) && !this.followsComma()) return "syntax error";
    if (!top || !closers.has(what) || top.opener === "parameters") return `'${what}' expected`;
    const line = source.lineAt(top.start);
    if (line === source.lineAt(tokens.end)) return `'${what}' expected`;
    return `'${what}' expected (to close '${top.opener}' at line ${line})`;
  }

  /** Whether luaparse took a list to be over where Lua looks for a value. */
  private lacksValue(): boolean {
    const { kind, previousKind } = this.tokens;
    if (previousKind === "return") return !blockEnds.has(kind);
    const opener = this.nesting.top?.opener;
    return (opener === "(" || opener === "{") && [opener, ",", ";"].includes(previousKind);
  }

  private isFirstLoopVariable(): boolean {
    return /\bfor\s*$/.test(this.failure.masked.text.slice(this.nesting.top?.start, this.previousStart));
  }

  /** Whether the expression just read is a second or later target of an assignment. */
  private followsComma(): boolean {
    return this.failure.masked.text.slice(0, this.failure.lastNode?.range[0]).trimEnd().endsWith(",");
  }
}

function isStatement(node: Node): boolean {
  return node.type.endsWith("Statement") || (node.type === "FunctionDeclaration" && node.identifier !== null);
}
