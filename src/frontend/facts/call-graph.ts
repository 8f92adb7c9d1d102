// Who calls whom, by the names that functions are defined and called under.
import type * as Lua from "../ast";
import type { Scopes } from "../scopes";
import { STANDARD_NAMES, calleeName, isStandardIteration, unalias } from "./callees";

/** Stands for a callee that could be any function. */
export const UNKNOWN = "?";

/** For each name, the names that a function defined under it goes on to call. */
export type CallGraph = [name: string, callees: string[]][];

export class Graph {
  readonly edges = new Map<string, Set<string>>();

  link(name: string, callees: Iterable<string> = []): void {
    let known = this.edges.get(name);
    if (!known) this.edges.set(name, (known = new Set()));
    for (const callee of callees) known.add(callee);
  }

  toList(): CallGraph {
    return [...this.edges].map(([name, callees]) => [name, [...callees]]);
  }
}

export function tailCallOf(statement: Lua.ReturnStatement): Lua.CallExpression | undefined {
  const [only] = statement.arguments;
  return statement.arguments.length === 1 && only.type === "CallExpression" ? only : undefined;
}

/** Collects one file's graphs from its assignments. */
export class Definitions {
  readonly calls = new Graph();
  readonly tailCalls = new Graph();
  readonly redefined = new Set<string>();

  constructor(private readonly scopes: Scopes) {
    // Every tail call is listed somewhere, so that the program's facts have an answer for it.
    for (const { returns } of scopes.functions.values())
      this.tailCalls.link(UNKNOWN, [UNKNOWN, ...this.tailNames(returns)]);
  }

  private nameOf(call: Lua.CallExpression): string {
    return calleeName(call.base, this.scopes) ?? UNKNOWN;
  }

  private tailNames(returns: Lua.ReturnStatement[]): string[] {
    return returns.flatMap((statement) => tailCallOf(statement) ?? []).map((call) => this.nameOf(call));
  }

  assign(target: Lua.AssignmentTarget, value: Lua.Expression | undefined): void {
    if (target.type === "MemberExpression") {
      this.define(target.identifier.name, value);
    } else if (target.type === "IndexExpression") {
      if (target.index.type === "StringLiteral") this.define(target.index.value, value);
    } else if (!this.scopes.variableOf(target)) {
      this.define(target.name, value);
    } else if (value?.type === "FunctionDeclaration") {
      this.defineFunction(target.name, value);
    }
  }

  /** A global or a field gets a value; undefined stands for one of a call's later results. */
  define(name: string, value: Lua.Expression | undefined): void {
    if (value && isNeverFunction(value)) {
      if (value.type === "TableConstructorExpression" && STANDARD_NAMES.has(name)) this.redefined.add(name);
      return;
    }
    if (STANDARD_NAMES.has(name)) this.redefined.add(name);
    if (value?.type === "FunctionDeclaration") return this.defineFunction(name, value);
    const target = value && unalias(value, this.scopes);
    const isLocalFunction = target !== undefined && this.scopes.knownFunction(target) !== undefined;
    const alias = (target && calleeName(target, this.scopes)) ?? UNKNOWN;
    this.tailCalls.link(name, alias === name && isLocalFunction ? [] : [alias]);
    // `__index` is usually given a table, so only a function in plain sight counts.
    if (name !== "__index" || isLocalFunction) this.calls.link(name, [alias]);
  }

  private defineFunction(name: string, node: Lua.FunctionDeclaration): void {
    const { calls, returns, genericLoops } = this.scopes.functions.get(node)!;
    const hasOwnIterator = genericLoops.some((loop) => !isStandardIteration(loop.iterators, this.scopes, []));
    this.calls.link(name, [...calls.map((call) => this.nameOf(call)), ...(hasOwnIterator ? [UNKNOWN] : [])]);
    this.tailCalls.link(name, this.tailNames(returns));
  }
}

function isNeverFunction(value: Lua.Expression): boolean {
  return (
    (value.type.endsWith("Literal") && value.type !== "VarargLiteral") ||
    ["TableConstructorExpression", "BinaryExpression", "UnaryExpression"].includes(value.type)
  );
}
