import { interned } from "./interned";
import type { Tokens } from "./tokens";

/** A block or bracket that is open. */
export interface Frame {
  /** The token that opened it, such as `while` or `{`; `parameters` for a function's brackets. */
  opener: string;
  start: number;
  /** A loop or function whose `do` or parameters are still to come. */
  isInHeader: boolean;
  /** How many operators were waiting when it opened. */
  operatorCount: number;
}

const binaryPriorities = new Map(
  ["or", "and", "< > <= >= ~= ==", "|", "~", "&", "<< >>", "..", "+ -", "* / // %", "", "^"].flatMap((level, index) =>
    level.split(" ").map((operator): [string, number] => [interned(operator), index + 1]),
  ),
);
const unaryPriority = 11;
const operandEnds = new Set(["<name>", "<string>", "<number>", "...", ")", "]", "}", "end", "nil", "true", "false"]);

export function endsOperand(kind: string): boolean {
  return operandEnds.has(kind);
}

/** Follows what is open at each token, without parsing. It is right up to the first syntax error. */
export class Nesting {
  readonly frames: Frame[] = [];
  top: Frame | undefined;
  lastClosed: Frame | undefined;
  /** The priorities of the operators whose right side has not ended. */
  private readonly operators: number[] = [];

  get depth(): number {
    return this.frames.length + this.operators.length;
  }

  /** Takes in the current token. */
  step({ kind, start, previousKind }: Tokens): void {
    switch (kind) {
      case "<name>":
      case "<string>":
      case "<number>":
      case ".":
      case ":":
      case "...":
      case "nil":
      case "true":
      case "false":
        return;
      case "(":
        return this.open(this.endsHeader("function") ? "parameters" : kind, start, false);
      case "do":
        this.endOperators(0);
        if (!this.endsHeader("while") && !this.endsHeader("for")) this.open(kind, start, false);
        return;
      case "{":
      case "[":
      case "if":
      case "repeat":
        return this.open(kind, start, false);
      case "function":
      case "while":
      case "for":
        return this.open(kind, start, true);
      case ")":
      case "}":
      case "]":
      case "end":
      case "until":
        this.endOperators(0);
        this.lastClosed = this.frames.pop();
        this.top = this.frames.at(-1);
        return;
      case ",":
      case "=":
        return this.endOperators(0);
      default:
        return this.operator(kind, previousKind);
    }
  }

  private operator(kind: string, previousKind: string): void {
    if (kind === "not" || kind === "#" || ((kind === "-" || kind === "~") && !endsOperand(previousKind))) {
      this.operators.push(unaryPriority);
      return;
    }
    const priority = binaryPriorities.get(kind) ?? 0;
    this.endOperators(kind === ".." || kind === "^" ? priority + 1 : priority);
    if (priority > 0) this.operators.push(priority);
  }

  private endOperators(priority: number): void {
    const { operators } = this;
    const outer = this.top?.operatorCount ?? 0;
    while (operators.length > outer && operators[operators.length - 1] >= priority) operators.pop();
  }

  private open(opener: string, start: number, isInHeader: boolean): void {
    this.top = { opener, start, isInHeader, operatorCount: this.operators.length };
    this.frames.push(this.top);
  }

  private endsHeader(opener: string): boolean {
    if (!this.top?.isInHeader || this.top.opener !== opener) return false;
    this.top.isInHeader = false;
    return true;
  }
}
