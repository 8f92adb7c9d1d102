// The `setmetatable` idiom, and the classes that a function of the project's own makes.
import type * as Lua from "../../ast";
import { nodesOf } from "../../node-index";
import type { Scopes } from "../../scopes";
import { returnsOf } from "../functions";
import type { MethodModel } from "../model";
import type { Reading, Style } from "../style";
import type { Candidate } from "./candidates";
import { fieldIn, isSetMetatable, takesSelf, targetOf, type Paths } from "./syntax";

export const metatableIdiom: Style = { name: "setmetatable", constructorName: "constructor", recognise };

function recognise(file: Reading): void {
  const { scopes, source, tables } = file;
  const { paths } = tables;
  const indexed = indexedIn(file);
  for (const candidate of tables.byKey.values()) {
    candidate.maker = makerOf(candidate, scopes, paths);
    candidate.isCallable = fieldIn(candidate.metatable, "__call") !== undefined;
  }
  tables.claimCalls(
    "setmetatable",
    () => true,
    ({ args }) => args.slice(0, 1),
  );
  for (const candidate of tables.unclaimed) {
    const { value, maker, methods, name, target } = candidate;
    const index = indexed.get(paths.keyOf(target));
    const isInstance = value.type === "CallExpression" && value.base.type === "MemberExpression";
    const maybeParent = isInstance ? (value.base as Lua.MemberExpression).base : undefined;
    // `Dog = Pet:new()` is a class only if it goes on to have instances.
    const extendsByInstance = tables.at(maybeParent)?.style && source.text.includes(`${name}:new`);
    const isHeir = candidate.parent !== undefined && (tables.at(candidate.parent)?.style || index);
    const hasInstances = maker !== undefined && (index || setsMetatable(maker, candidate, scopes, paths));
    if (methods.length > 0 && (index?.isOwn || hasInstances || isHeir || extendsByInstance)) {
      candidate.parent ??= maybeParent;
      candidate.style = "setmetatable";
    } else if (index?.isOwn && (maker || candidate.parent)) candidate.style = "setmetatable";
  }
  const classes = new Set([...tables.byKey.values()].filter(({ style }) => style));
  for (const child of classes) {
    const parent = tables.at(child.parent);
    if (parent && !parent.isRedefined && parent.methods.length > 0) classes.add(parent);
    child.style ??= "setmetatable";
  }
}

interface Indexed {
  node: Lua.Expression;
  /** It is its own `__index`. */
  isOwn: boolean;
}

/** The tables that are given as an `__index`. */
export function indexedIn({ chunk, source, tables: { paths } }: Reading): Map<string | undefined, Indexed> {
  const indexed = new Map<string | undefined, Indexed>();
  if (!source.text.includes("__index")) return indexed;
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
