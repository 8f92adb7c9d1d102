import type * as Lua from "../../frontend/ast";
import type { Scopes } from "../../frontend/scopes";
import { walk } from "../../frontend/walk";
import type { Context } from "../context";

/** The names that a class's methods use as `self.name`, to add to. Those of classes with one name go together. */
export function fieldsOfClass({ file }: Context, name = ""): Set<string> {
  if (!file.fieldsByClass.has(name)) file.fieldsByClass.set(name, new Set());
  return file.fieldsByClass.get(name)!;
}

export function addFieldsOfSelf(scopes: Scopes, method: Lua.FunctionDeclaration, fields: Set<string>): void {
  const [self] = scopes.functions.get(method)!.parameters;
  if (self === undefined) return;
  walk(method, (node) => {
    if (node.type !== "MemberExpression" || node.indexer !== "." || node.base.type !== "Identifier") return;
    if (scopes.variableOf(node.base) === self) fields.add(node.identifier.name);
  });
}
