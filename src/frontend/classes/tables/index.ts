// Finds the classes that a file's top level makes of plain tables.
import type * as Lua from "../../ast";
import { returnsOf } from "../functions";
import { nodesOf } from "../../node-index";
import type { Scopes } from "../../scopes";
import type { Source } from "../../source";
import type { MethodModel } from "../model";
import { candidatesIn, type Candidate } from "./candidates";
import { libraryOf } from "./libraries";
import { readLibraryCall } from "./library-calls";
import type { TableClasses } from "./model";
import { Paths, fieldIn, isSetMetatable, takesSelf, targetOf } from "./syntax";

export type { Library } from "./libraries";
export type { TableClass, TableClasses, TableMethod } from "./model";

export function recogniseTableClasses(chunk: Lua.Chunk, scopes: Scopes, source: Source): TableClasses {
  const found: TableClasses = { classes: [], refusals: [], library: libraryOf(chunk, source.text) };
  if (found.library) return found;
  const paths = new Paths(scopes);
  const candidates = candidatesIn(chunk, scopes, paths);
  const indexed = source.text.includes("__index") ? indexedIn(chunk, paths) : new Map<string | undefined, Indexed>();
  const accepted = new Set<Candidate>();
  const mentions = (path: string): boolean => source.text.includes(path);
  for (const [key, candidate] of candidates) {
    if (candidate.isRedefined) continue;
    candidate.maker = makerOf(candidate, scopes, paths);
    candidate.isCallable = fieldIn(candidate.metatable, "__call") !== undefined;
    const parent = candidates.get(paths.keyOf(candidate.parent));
    const { value, maker, methods, name } = candidate;
    const isInstance = value.type === "CallExpression" && value.base.type === "MemberExpression";
    const maybeParent = isInstance ? (value.base as Lua.MemberExpression).base : undefined;
    // `Dog = Pet:new()` is a class only if it goes on to have instances.
    const extendsByInstance = accepted.has(candidates.get(paths.keyOf(maybeParent))!) && mentions(`${name}:new`);
    const isHeir = candidate.parent !== undefined && (accepted.has(parent!) || indexed.has(key));
    const hasInstances = maker !== undefined && (indexed.has(key) || setsMetatable(maker, candidate, scopes, paths));
    if (!isSetMetatable(value, scopes) && readLibraryCall(candidate, scopes)) accepted.add(candidate);
    else if (methods.length > 0 && (indexed.get(key)?.isOwn || hasInstances || isHeir || extendsByInstance)) {
      candidate.parent ??= maybeParent;
      accepted.add(candidate);
    } else if (indexed.get(key)?.isOwn && (maker || candidate.parent)) accepted.add(candidate);
  }
  for (const child of accepted) {
    const parent = candidates.get(paths.keyOf(child.parent));
    if (parent && !parent.isRedefined && parent.methods.length > 0) accepted.add(parent);
  }

  const isModule = chunk.body.at(-1)?.type === "ReturnStatement";
  const names = new Set<string>();
  for (const candidate of candidates.values()) {
    if (accepted.has(candidate)) {
      // Nothing can import a script for its locals, and the compiler knows more of a class that stays private.
      candidate.isExported = (isModule || isGlobal(candidate.target, scopes)) && !names.has(candidate.name);
      if (candidate.isExported) names.add(candidate.name);
      found.classes.push(candidate);
    } else if (candidate.methods.some((method) => takesSelf(method.function, scopes))) {
      const reason = candidate.isRedefined ? "redefined" : "no instances";
      found.refusals.push({ name: candidate.name, range: candidate.target.range, reason });
    }
  }
  for (const [key, { isOwn, node }] of indexed) {
    const variable = node.type === "Identifier" ? scopes.variableOf(node) : undefined;
    if (isOwn && variable?.init && !candidates.has(key))
      found.refusals.push({ name: variable.name, range: node.range, reason: "nested" });
  }
  return found;
}

function isGlobal(target: Lua.Expression, scopes: Scopes): boolean {
  while (target.type === "MemberExpression") target = target.base;
  return target.type === "Identifier" && !scopes.variableOf(target);
}

interface Indexed {
  node: Lua.Expression;
  /** It is its own `__index`. */
  isOwn: boolean;
}

/** The tables that are given as an `__index`. */
function indexedIn(chunk: Lua.Chunk, paths: Paths): Map<string | undefined, Indexed> {
  const indexed = new Map<string | undefined, Indexed>();
  const note = (value: Lua.Expression | undefined, owner?: Lua.Expression): void => {
    const key = paths.keyOf(value);
    if (key !== undefined && !indexed.get(key)?.isOwn)
      indexed.set(key, { node: value!, isOwn: key === paths.keyOf(owner) });
  };
  for (const node of nodesOf(chunk, "AssignmentStatement", "TableKeyString")) {
    if (node.type === "TableKeyString") {
      if (node.key.name === "__index") note(node.value);
      continue;
    }
    node.variables.forEach((target, position) => {
      if (target.type === "MemberExpression" && target.identifier.name === "__index")
        note(node.init[position], target.base);
    });
  }
  return indexed;
}

/** What a function gives its tables as their class: "own" for the candidate, "given" for its first parameter. */
function setsMetatable(
  method: MethodModel,
  { target }: Candidate,
  scopes: Scopes,
  paths: Paths,
): "own" | "given" | undefined {
  const { calls, parameters } = scopes.functions.get(method.function)!;
  for (const call of calls) {
    const given = isSetMetatable(call, scopes) ? targetOf(call.arguments[1], scopes) : undefined;
    if (given?.type === "Identifier" && parameters[0] && scopes.variableOf(given) === parameters[0]) return "given";
    if (`${paths.keyOf(given)}.`.startsWith(`${paths.keyOf(target)}.`)) return "own";
  }
  return undefined;
}

function makerOf(candidate: Candidate, scopes: Scopes, paths: Paths): Candidate["maker"] {
  const sets = (method: MethodModel): string | undefined => setsMetatable(method, candidate, scopes, paths);
  const gives = (method: MethodModel): boolean => returnsOf(method.function).some((values) => values.length > 0);
  const named = candidate.methods.findLast((method) => method.name === "new" && gives(method));
  const call = fieldIn(candidate.metatable, "__call");
  if (!named && call?.type === "FunctionDeclaration")
    return { name: "__call", function: call, node: call, takesClass: true };
  // A method that makes another instance, such as `clone` or `__add`, is no constructor.
  const isMaker = (method: MethodModel): boolean =>
    !method.name.startsWith("__") &&
    gives(method) &&
    (sets(method) === "given" || (sets(method) === "own" && !usesSelf(method.function, scopes)));
  const method = named ?? candidate.methods.find(isMaker);
  return method && { ...method, takesClass: sets(method) === "given" || takesSelf(method.function, scopes) };
}

function usesSelf(node: Lua.FunctionDeclaration, scopes: Scopes): boolean {
  return takesSelf(node, scopes) && scopes.functions.get(node)!.parameters[0].isUsed;
}

/** The methods whose every result is a list of several values. */
export function tuplesOf(methods: MethodModel[], scopes: Scopes): string[] {
  return methods.flatMap(({ name, function: node }) => {
    const widths = returnsOf(node).map((values) => values.length);
    return widths.some((width) => width > 1) && !widths.includes(1) && takesSelf(node, scopes) ? name : [];
  });
}
