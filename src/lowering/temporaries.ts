// The variables that hold a value for part of one statement.
import type * as JS from "estree";
import * as b from "../javascript/builders";

/** Lowering has other uses for these. */
const TAKEN = new Set("chunk environment error prototypes thrown upvalues value".split(" "));

/** These give their first argument, or what calling it gives. */
const PASSING_HELPERS = /^(one|all|call|at|on|unlessFalse|classMethod|float|invoke|pass\d)$/;

export function isTemporary(name: string): boolean {
  return /^\$[a-z]\w*$/.test(name) && !TAKEN.has(name.slice(1));
}

/** A word for what an expression gives: the field that it reads, or the function that it calls. */
export function wordFor(js: JS.Node): string {
  switch (js.type) {
    case "Identifier":
      return js.name;
    case "Literal":
      return typeof js.value === "string" ? js.value : "";
    case "MemberExpression":
      return js.computed ? "item" : wordFor(js.property);
    case "ChainExpression":
      return wordFor(js.expression);
    case "YieldExpression":
      return wordFor(js.argument!);
    case "LogicalExpression":
      return wordFor(js.left);
    case "CallExpression": {
      const name = wordFor(js.callee);
      if (name === "index") return wordFor(js.arguments[1]) || "item";
      if (name === "method") return wordFor(js.arguments[1]);
      return PASSING_HELPERS.test(name) && js.arguments[0] ? wordFor(js.arguments[0]) : name;
    }
    default:
      return "";
  }
}

export class Temporaries {
  private readonly declared = new Set<string>();
  private readonly inUse: string[] = [];
  /** Every name that has been taken, in order. */
  private readonly taken: string[] = [];

  /** It is free again when the current statement ends. */
  take(word: string): JS.Identifier {
    const [, first, rest] = /([A-Za-z])(\w{0,20})/.exec(word) ?? ["", "r", "esult"];
    const stem = first.toLowerCase() + rest;
    let name = TAKEN.has(stem) ? `$${stem}2` : `$${stem}`;
    for (let number = 2; this.inUse.includes(name); number++) name = `$${stem}${number}`;
    this.inUse.push(name);
    this.taken.push(name);
    this.declared.add(name);
    return b.id(name);
  }

  get inUseCount(): number {
    return this.inUse.length;
  }

  /** Frees those that were taken since `inUseCount` was `count`. */
  releaseFrom(count: number): void {
    while (this.inUse.length > count) this.inUse.pop();
  }

  within<Result>(lower: () => Result): Result {
    const count = this.inUseCount;
    const result = lower();
    this.releaseFrom(count);
    return result;
  }

  /** For an expression whose parts share temporaries: the code around it may take its own afterwards. */
  reserving<Result>(lower: () => Result): Result {
    const { length } = this.taken;
    const result = lower();
    for (const name of this.taken.slice(length)) if (!this.inUse.includes(name)) this.inUse.push(name);
    return result;
  }

  /** For code that is thrown away if `lower` gives nothing. */
  tentatively<Result>(lower: () => Result | undefined): Result | undefined {
    const [inUse, taken, declared] = [this.inUseCount, this.taken.length, this.declared.size];
    const result = lower();
    if (result !== undefined || this.taken.length === taken) return result;
    this.releaseFrom(inUse);
    this.taken.length = taken;
    for (const name of [...this.declared].slice(declared)) this.declared.delete(name);
    return undefined;
  }

  declaration(): JS.Statement[] {
    const names = [...this.declared].map((name): [JS.Pattern] => [b.id(name)]);
    return names.length === 0 ? [] : [b.declare("let", ...names)];
  }
}
