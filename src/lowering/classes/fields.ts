import type * as Lua from "../../frontend/ast";
import type { Scopes } from "../../frontend/scopes";
import { walk } from "../../frontend/walk";

/** Adds each name that a method uses as `self.name`. JavaScript gets a property for it before any instance has one. */
export function addFieldsOfSelf(scopes: Scopes, method: Lua.FunctionDeclaration, fields: Set<string>): void {
  const [self] = scopes.functions.get(method)!.parameters;
  if (self === undefined) return;
  walk(method, (node) => {
    if (node.type !== "MemberExpression" || node.indexer !== "." || node.base.type !== "Identifier") return;
    if (scopes.variableOf(node.base) === self) fields.add(node.identifier.name);
  });
}
