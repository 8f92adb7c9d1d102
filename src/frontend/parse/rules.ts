import { Jumps, type LateError } from "./jumps";
import { limitError, maxLocals, maxNesting, maxRegisters, nestingError, registersError } from "./limits";
import { endsOperand, type Nesting } from "./nesting";
import type { Tokens } from "./tokens";

/** What the next name is. */
type Role = "local" | "local function" | "loop variable" | "label" | "label end" | "goto" | undefined;

const statementStarters = new Set(["", ";", "::", "do", "then", "else", "repeat"]);
const blockEnds = new Set(["end", "else", "elseif", "<eof>"]);

/** Enforces the rules beyond the grammar, token by token, so that faults come in the order Lua finds them. */
export class Rules {
  /** The most locals ever in scope around a function: a bound on its upvalues. */
  mostOuterLocals = 0;
  /** Whether the current token is the name of a label. */
  isLabel = false;
  private current: Jumps;
  private readonly outer: Jumps[] = [];
  private role: Role;
  private gotoStart = 0;
  private isMethod = false;
  /** The commas so far in the list at each depth. */
  private readonly commas = [0];
  private atNextToken: LateError | undefined;
  private unlessBlockEnds: LateError | undefined;

  constructor(
    private readonly tokens: Tokens,
    private readonly nesting: Nesting,
  ) {
    this.current = new Jumps(tokens, undefined);
  }

  /** Call once for each token, after `Nesting.step`. */
  step(): void {
    const { tokens, role } = this;
    if (this.atNextToken) throw this.atNextToken();
    if (this.unlessBlockEnds && !role && tokens.kind !== ";" && tokens.kind !== "::") {
      if (!blockEnds.has(tokens.kind)) throw this.unlessBlockEnds();
      this.unlessBlockEnds = undefined;
    }
    if (this.nesting.depth > maxNesting) throw nestingError(tokens);
    this.role = undefined;
    this.isLabel = false;
    if (tokens.kind === "<name>") this.name(role);
    else this.keywordOrSymbol(role);
  }

  /** Whether the current token is a name that a `local` statement declares. */
  get isLocal(): boolean {
    return this.role === "local" && this.tokens.kind === "<name>";
  }

  /** The fault that shows only at the end of the chunk. */
  finish(): LateError | undefined {
    return this.current.finish();
  }

  private name(role: Role): void {
    const { tokens, nesting } = this;
    const { previousKind } = tokens;
    const isInList = previousKind !== "<name>";
    if (role === "label" || role === "goto") {
      this.isLabel = true;
      if (role === "goto") return this.current.jump(tokens.raw, this.gotoStart);
      const error = this.current.label(tokens.raw, tokens.start);
      this.unlessBlockEnds ??= error;
      this.role = "label end";
    } else if (role === "local function" || nesting.top?.opener === "parameters") {
      this.declare(tokens.raw);
    } else if ((role === "local" || role === "loop variable") && isInList) {
      this.declare(tokens.raw);
      this.role = role;
    } else if (endsOperand(previousKind) || statementStarters.has(previousKind)) {
      this.startList();
      if (tokens.version === "jit" && tokens.isName("goto")) this.startGoto();
    }
  }

  private keywordOrSymbol(role: Role): void {
    const { tokens, nesting, current } = this;
    switch (tokens.kind) {
      case ",":
        if (role === "local" || role === "loop variable") this.role = role;
        return this.countComma();
      case "(":
        if (nesting.top?.opener === "parameters") this.openFunction();
        return this.startList();
      case "in":
        if (tokens.version === "5.4") this.declare("(for state)");
        return this.startList();
      case "=":
      case "return":
        return this.startList();
      case "local":
        this.role = "local";
        return this.startList();
      case "function":
        if (role === "local") this.role = "local function";
        this.isMethod = false;
        return this.startList();
      case ":":
        this.isMethod = true;
        return;
      case "::":
        if (role !== "label end") this.role = "label";
        return;
      case "goto":
        return this.startGoto();
      case "break":
        return this.breakLoop();
      default:
        return this.blockKeyword(current);
    }
  }

  private blockKeyword(current: Jumps): void {
    const { top, lastClosed } = this.nesting;
    switch (this.tokens.kind) {
      case "for":
        current.openBlock(true);
        current.locals.push("(for state)", "(for state)", "(for state)");
        this.role = "loop variable";
        return this.startList();
      case "do":
        if (top?.opener !== "for") current.openBlock(top?.opener === "while");
        return;
      case "repeat":
      case "then":
        return current.openBlock(this.tokens.kind === "repeat");
      case "else":
        current.closeBlock();
        return current.openBlock(false);
      case "elseif":
      case "until":
        return current.closeBlock();
      case "end":
        if (lastClosed?.opener !== "function") return current.closeBlock();
        this.atNextToken = current.finish();
        this.current = this.outer.pop() ?? current;
    }
  }

  private openFunction(): void {
    this.outer.push(this.current);
    const outerLocals = this.outer.reduce((count, { locals }) => count + locals.length, 0);
    this.mostOuterLocals = Math.max(this.mostOuterLocals, outerLocals);
    this.current = new Jumps(this.tokens, this.nesting.frames.at(-2)?.start);
    if (this.isMethod) this.declare("self");
  }

  private declare(name: string): void {
    const { tokens, current } = this;
    if (current.locals.push(name) <= maxLocals) return;
    const { start } = tokens;
    this.atNextToken = () => limitError(tokens, "local variables", maxLocals, current.start, start);
  }

  private startGoto(): void {
    this.role = "goto";
    this.gotoStart = this.tokens.start;
  }

  private breakLoop(): void {
    const { tokens, current } = this;
    const { start } = tokens;
    if (tokens.version !== "5.1") current.jump("break", start);
    else if (!current.isInLoop) this.atNextToken = () => tokens.error("no loop to break", start);
  }

  private startList(): void {
    this.commas[this.nesting.frames.length] = 0;
  }

  private countComma(): void {
    const { tokens, nesting } = this;
    if (nesting.top?.opener === "{") return;
    if (++this.commas[nesting.frames.length] >= maxRegisters(tokens.version)) throw registersError(tokens);
  }
}
