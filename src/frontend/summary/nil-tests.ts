// The globals that a file may expect to be missing. Loading a class when it is first read would change what it sees.
import type * as Lua from "../ast";
import { nodesOf } from "../node-index";
import type { Scopes } from "../scopes";
import { lastName, spelledGlobal, unalias } from "../spelling";

const TESTS = ["IfClause", "ElseifClause", "WhileStatement", "RepeatStatement", "LogicalExpression"] as const;
const OPERATIONS = ["UnaryExpression", "BinaryExpression", "CallExpression"] as const;

function testedBy(node: Lua.Node, scopes: Scopes): Lua.Expression[] {
  if ("condition" in node) return [node.condition];
  if (node.type === "LogicalExpression") return [node.left, node.right];
  if (node.type === "UnaryExpression") return node.operator === "not" ? [node.argument] : [];
  if (node.type === "BinaryExpression")
    return [node.left, node.right].some(({ type }) => type === "NilLiteral") ? [node.left, node.right] : [];
  return node.type === "CallExpression" && spelledGlobal(node.base, scopes) === "type" ? node.arguments : [];
}

/** For a path from a global, such as `game.Audio`, this gives the last name. */
export function testedNamesOf(chunk: Lua.Chunk, scopes: Scopes): string[] {
  const names = new Set<string>();
  for (const node of nodesOf(chunk, ...TESTS, ...OPERATIONS)) {
    for (const tested of testedBy(node, scopes)) {
      const path = unalias(tested, scopes);
      let root = path;
      while (root.type === "MemberExpression") root = root.base;
      if (root.type === "Identifier" && !scopes.variableOf(root)) names.add(lastName(path)!);
    }
  }
  return [...names];
}
