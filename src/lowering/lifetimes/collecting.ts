import type * as JS from "estree";
import { isFunction, visit } from "../../javascript/tree";

/** A local, a global and a field that are spelled alike count as one. */
export const luaName = (node: JS.Identifier): string => node.name.replace(/^\$|\$\w*$/g, "");

function definitionIn(node: JS.Node): [JS.Node | null, JS.Node | null | undefined] | undefined {
  if (node.type === "FunctionDeclaration") return [node.id, node];
  if (node.type === "VariableDeclarator") return [node.id, node.init];
  if (node.type === "Property" || node.type === "MethodDefinition") return [node.key, node.value];
  if (node.type !== "AssignmentExpression") return undefined;
  return [node.left.type === "MemberExpression" ? node.left.property : node.left, node.right];
}

/** `collectgarbage`, its aliases, and the functions of this file that lead to it. */
export function collectingNames(root: JS.Node): Set<string> {
  const users = new Map<string, string[]>();
  visit(root, (node) => {
    const [target, value] = definitionIn(node) ?? [];
    if (target?.type !== "Identifier" || !value) return;
    const isCallOrTable = value.type === "CallExpression" || value.type === "ObjectExpression";
    // A function with a twin is written as a call.
    if (isCallOrTable && !(value.type === "CallExpression" && value.arguments[0] && isFunction(value.arguments[0])))
      return;
    visit(value, (inner) => {
      if (inner.type !== "Identifier") return;
      if (!users.has(luaName(inner))) users.set(luaName(inner), []);
      users.get(luaName(inner))!.push(luaName(target));
    });
  });
  const names = new Set(["collectgarbage"]);
  for (const name of names) for (const user of users.get(name) ?? []) if (!/^\d/.test(user)) names.add(user);
  return names;
}
