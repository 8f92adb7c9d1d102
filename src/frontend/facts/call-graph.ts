// Who calls whom, by the names that functions are defined and called under.
import type * as Lua from "../ast";
import type { FunctionScope, Scopes } from "../scopes";
import {
  ANY_RECEIVER,
  LIBRARY_NAMES,
  STANDARD_NAMES,
  calleeName,
  isStandardIteration,
  standardPath,
  unalias,
} from "./callees";
import { decoratedBy, handedOn, lastName, quotedName } from "./indirect";

/** Stands for a callee that could be any function. */
export const UNKNOWN = "?";

/** Stands for the functions that are passed around and take a table and a key, as an `__index` function does. */
export const HANDLERS = "(handlers)";

/** Its callees are the globals and fields that `__index` is set to, which may as well be tables. */
export const INDEX_ALIASES = "(index aliases)";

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

export function mergeGraphs(graphs: readonly CallGraph[]): Graph {
  const merged = new Graph();
  for (const graph of graphs) for (const [name, callees] of graph) merged.link(name, callees);
  return merged;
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
  readonly quoted = new Set<string>();
  decorates = false;

  constructor(private readonly scopes: Scopes) {
    // Every tail call is listed somewhere, so that the program's facts have an answer for it.
    for (const { returns } of scopes.functions.values())
      this.tailCalls.link(UNKNOWN, [UNKNOWN, ...this.tailNames(returns)]);
  }

  private nameOf(call: Lua.CallExpression): string {
    return calleeName(call.base, this.scopes) ?? UNKNOWN;
  }

  private tailNames(returns: Lua.ReturnStatement[]): string[] {
    const names: string[] = [];
    for (const statement of returns) {
      const call = tailCallOf(statement);
      if (call) names.push(this.nameOf(call));
    }
    return names;
  }

  /** Notes the ways in which `node` may help a function to a name without spelling the assignment. */
  noteIndirect(node: Lua.Node): void {
    for (const value of handedOn(node, this.scopes)) {
      const name = quotedName(value);
      if (name !== undefined) this.quoted.add(name);
      if (node.type === "LocalStatement") continue;
      const scope =
        value.type === "FunctionDeclaration" ? this.scopes.functions.get(value) : this.scopes.knownFunction(value);
      if (scope?.parameters.length === 2) this.calls.link(HANDLERS, this.calleesOf(scope));
    }
    const decorated = node.type === "ForGenericStatement" && decoratedBy(node, this.scopes);
    if (!decorated) return;
    this.decorates = true;
    const name = lastName(decorated) ?? "";
    this.redefined.add(ANY_RECEIVER);
    if (LIBRARY_NAMES.has(name)) this.redefined.add(name);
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
    if (name === "__index" && value && this.mayBeProxy(value)) this.redefined.add(ANY_RECEIVER);
    if (value?.type === "FunctionDeclaration") return this.defineFunction(name, value);
    const target = value && unalias(value, this.scopes);
    const isLocalFunction = target !== undefined && this.scopes.knownFunction(target) !== undefined;
    const alias = (target && calleeName(target, this.scopes)) ?? UNKNOWN;
    this.tailCalls.link(name, alias === name && isLocalFunction ? [] : [alias]);
    // `__index` is usually given a table, so it takes a likely function to count.
    if (name !== "__index" || isLocalFunction) this.calls.link(name, [alias]);
    else if (alias !== UNKNOWN) this.calls.link(INDEX_ALIASES, [alias]);
    else if (!target || !this.isTable(target)) this.calls.link(name, [HANDLERS]);
  }

  /** Such an `__index` can answer to any method's name. */
  private mayBeProxy(value: Lua.Expression): boolean {
    if (value.type === "FunctionDeclaration" || this.scopes.knownFunction(value)) return true;
    return value.type === "CallExpression" && !this.isTable(value);
  }

  private isTable(expression: Lua.Expression): boolean {
    const variable = expression.type === "Identifier" ? this.scopes.variableOf(expression) : undefined;
    const value = (!variable?.isReassigned && variable?.init) || expression;
    if (value.type !== "CallExpression") return value.type === "TableConstructorExpression";
    return /^_G\.(setmetatable|require)$/.test(standardPath(value.base, this.scopes) ?? "");
  }

  private calleesOf({ calls, genericLoops }: FunctionScope): string[] {
    const hasOwnIterator = genericLoops.some((loop) => !isStandardIteration(loop.iterators, this.scopes, []));
    return [...calls.map((call) => this.nameOf(call)), ...(hasOwnIterator ? [UNKNOWN] : [])];
  }

  private defineFunction(name: string, node: Lua.FunctionDeclaration): void {
    const scope = this.scopes.functions.get(node)!;
    this.calls.link(name, this.calleesOf(scope));
    this.tailCalls.link(name, this.tailNames(scope.returns));
  }
}

const NEVER_FUNCTIONS = new Set<Lua.Expression["type"]>([
  "NilLiteral",
  "BooleanLiteral",
  "NumericLiteral",
  "StringLiteral",
  "TableConstructorExpression",
  "BinaryExpression",
  "UnaryExpression",
]);

function isNeverFunction(value: Lua.Expression): boolean {
  return NEVER_FUNCTIONS.has(value.type);
}
