import type { Frame, Nesting } from "./nesting";
import type { Tokens } from "./tokens";

/**
 * Finds where a lua-class `namespace` block leaves out the separator after `class 'B'` or `extends 'A' {}`.
 * Each such place is a syntax error in Lua, so no valid program changes its meaning.
 */
export class NamespaceBlocks {
  /** Each block's braces, and whether its current field is a declaration. */
  private readonly blocks = new Map<Frame | undefined, boolean>();
  /** The depth of a `namespace` whose block has not opened yet. */
  private keywordDepth = -1;

  constructor(
    private readonly tokens: Tokens,
    private readonly nesting: Nesting,
  ) {}

  /** Call once for each token, after `Nesting.step`. */
  needsSeparator(): boolean {
    const { tokens, nesting } = this;
    if (this.keywordDepth >= 0) this.awaitBlock();
    if (tokens.isName("namespace")) this.keywordDepth = nesting.frames.length;
    if (this.blocks.size === 0 || (tokens.kind !== "<name>" && tokens.kind !== "function")) return false;

    const block = tokens.kind === "function" ? nesting.frames.at(-2) : nesting.top;
    const isInDeclaration = this.blocks.get(block);
    if (isInDeclaration === undefined) return false;
    const isMissing = isInDeclaration && ["<string>", "}", ")"].includes(tokens.previousKind);
    if (isMissing || ["{", ",", ";"].includes(tokens.previousKind)) {
      this.blocks.set(block, tokens.isName("class") || tokens.isName("extends"));
    }
    return isMissing;
  }

  private awaitBlock(): void {
    const { kind, previousKind } = this.tokens;
    const depth = this.nesting.frames.length - this.keywordDepth;
    if (kind === "{" && depth === 1) {
      if (previousKind !== "<name>") this.blocks.set(this.nesting.top, false);
      this.keywordDepth = -1;
    } else if (depth <= 0 && kind !== "<string>" && kind !== ")") {
      this.keywordDepth = -1;
    }
  }
}
