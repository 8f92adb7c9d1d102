// Where a file may collect or observe lifetimes, by the offsets that its sites have.
import type * as Lua from "../../frontend/ast";
import { nodesOf } from "../../frontend/node-index";
import { keyOf } from "../../frontend/spelling";
import { walk } from "../../frontend/walk";

export const OBSERVER = /^__(gc|mode)$/;

/** A local, a global and a field that are spelled alike count as one. */
function nameOf(node: Lua.Node): string | undefined {
  if (node.type === "Identifier") return node.name;
  if (node.type === "TableKeyString") return node.key.name;
  if (node.type === "FunctionDeclaration") return node.identifier ? nameOf(node.identifier) : undefined;
  return keyOf(node as Lua.Expression);
}

function namesIn(root: Lua.Node, enters: (node: Lua.Node) => boolean = () => true): string[] {
  const names: string[] = [];
  walk(root, (node) => {
    const name = nameOf(node);
    if (name !== undefined) names.push(name);
    return enters(node);
  });
  return names;
}

function definitionsOf(chunk: Lua.Chunk): [target: Lua.Node | null, value: Lua.Expression | undefined][] {
  return nodesOf(chunk, "FunctionDeclaration", "TableKeyString", "LocalStatement", "AssignmentStatement").flatMap(
    (node): ReturnType<typeof definitionsOf> => {
      if (node.type === "FunctionDeclaration") return [[node.identifier, node]];
      if (node.type === "TableKeyString") return [[node, node.value]];
      return node.variables.map((target, i) => [target, node.init[i]]);
    },
  );
}

/** `collectgarbage`, its aliases, and the functions of this file that lead to it. */
function collectingNames(chunk: Lua.Chunk): Set<string> {
  const users = new Map<string, string[]>();
  for (const [target, value] of definitionsOf(chunk)) {
    const user = target ? nameOf(target) : undefined;
    if (user === undefined || !value || value.type === "TableConstructorExpression") continue;
    // A call that is given a function, as `coroutine.wrap` is, may give one that runs it.
    if (value.type === "CallExpression" && value.arguments[0]?.type !== "FunctionDeclaration") continue;
    for (const name of namesIn(value)) {
      if (!users.has(name)) users.set(name, []);
      users.get(name)!.push(user);
    }
  }
  const names = new Set(["collectgarbage"]);
  for (const name of names) for (const user of users.get(name) ?? []) names.add(user);
  return names;
}

/** The calls of one of those, and the calls that are given one. */
export function collectingCalls(chunk: Lua.Chunk): Set<number> {
  const names = collectingNames(chunk);
  const isOperand = ({ type }: Lua.Node): boolean => type !== "CallExpression" && type !== "FunctionDeclaration";
  const collects = (node: Lua.Node): boolean => namesIn(node, isOperand).some((name) => names.has(name));
  const calls = nodesOf(chunk, "CallExpression").filter((call) => collects(call.base) || call.arguments.some(collects));
  return new Set(calls.map(({ range }) => range[0]));
}

/** The calls in the functions that themselves name `__gc` or `__mode`. */
export function observingCalls(chunk: Lua.Chunk): Set<number> {
  const offsets = new Set<number>();
  for (const owner of nodesOf(chunk, "Chunk", "FunctionDeclaration")) {
    const calls: number[] = [];
    const isOwn = (node: Lua.Node): boolean => {
      if (node.type === "CallExpression") calls.push(node.range[0]);
      return node === owner || node.type !== "FunctionDeclaration";
    };
    if (namesIn(owner, isOwn).some((name) => OBSERVER.test(name))) calls.forEach((offset) => offsets.add(offset));
  }
  return offsets;
}
