// The assignments that may give a DSL's instance a field that its class does not know of.
import type { Analysis } from "../frontend/analysis";
import type { Expression } from "../frontend/ast";
import { nodesOf } from "../frontend/node-index";

/** The names that they spell, which may be none. Undefined if the file has no such assignment. */
export function lateFieldsIn({ chunk, scopes, classes }: Analysis): string[] | undefined {
  const selves = new Set(
    classes.flatMap(({ methods }) => methods.map((method) => scopes.functions.get(method.function)!.parameters[0])),
  );
  const names = new Set<string>();
  let hasComputed = false;
  for (const target of nodesOf(chunk, "AssignmentStatement").flatMap(({ variables }) => variables)) {
    if (target.type !== "MemberExpression" && target.type !== "IndexExpression") continue;
    const owner = target.base.type === "Identifier" ? scopes.variableOf(target.base) : undefined;
    if (owner?.init?.type === "TableConstructorExpression" && !owner.isReassigned) continue;
    if (target.type === "MemberExpression") {
      if (!owner || !selves.has(owner)) names.add(target.identifier.name);
    } else if (target.index.type === "StringLiteral") names.add(target.index.value);
    else hasComputed ||= mayBeName(target.index);
  }
  return names.size > 0 || hasComputed ? [...names].filter((name) => !name.startsWith("__")) : undefined;
}

function mayBeName(key: Expression): boolean {
  if (key.type === "BinaryExpression") return key.operator === "..";
  return key.type !== "NumericLiteral" && key.type !== "UnaryExpression";
}
