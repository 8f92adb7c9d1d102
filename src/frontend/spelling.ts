// What an expression's spelling suggests. It may choose between two correct forms, and never decides a result.
import type { Expression } from "./ast";
import type { Bindings } from "./classes/keywords";

/** Longer chains of fields and aliases are not followed, which keeps the work on any one node small. */
const MAX_STEPS = 12;

/** What a local that never changes is given. */
function aliased(expression: Expression, scopes: Bindings): Expression | undefined {
  const variable = expression.type === "Identifier" ? scopes.variableOf(expression) : undefined;
  return variable?.isReassigned ? undefined : variable?.init;
}

/** Follows `local floor = math.floor`. */
export function unalias(expression: Expression, scopes: Bindings): Expression {
  for (let steps = 0; steps < MAX_STEPS; steps++) {
    const init = aliased(expression, scopes);
    if (init?.type !== "Identifier" && init?.type !== "MemberExpression") break;
    expression = init;
  }
  return expression;
}

export function lastName(expression: Expression): string | undefined {
  if (expression.type === "MemberExpression") return expression.identifier.name;
  return expression.type === "Identifier" ? expression.name : undefined;
}

/** The field that an expression reads, when the source spells it out. */
export function keyOf(expression: Expression): string | undefined {
  if (expression.type === "MemberExpression") return expression.identifier.name;
  return expression.type === "IndexExpression" && expression.index.type === "StringLiteral"
    ? expression.index.value
    : undefined;
}

export interface Route {
  root: Expression;
  /** The fields read from the root, each after a dot. */
  fields: string;
  isGlobal: boolean;
}

/** Follows `a.b`, `a["b"]` and locals that never change. */
export function routeTo(expression: Expression, scopes: Bindings): Route {
  let root = expression;
  let fields = "";
  for (let steps = 0; steps < MAX_STEPS; steps++) {
    if (root.type === "Identifier" && (root.name === "_ENV" || !scopes.variableOf(root)))
      return { root, fields, isGlobal: true };
    const key = keyOf(root);
    const next = key !== undefined && "base" in root ? root.base : aliased(root, scopes);
    if (!next) break;
    if (key !== undefined) fields = `.${key}${fields}`;
    root = next;
  }
  return { root, fields, isGlobal: false };
}

/** `a.b.C` from a global, also through `_G`. */
export function pathOf(expression: Expression, scopes: Bindings): string | undefined {
  const { root, fields, isGlobal } = routeTo(expression, scopes);
  if (!isGlobal || root.type !== "Identifier") return undefined;
  return fields && (root.name === "_G" || root.name === "_ENV") ? fields.slice(1) : root.name + fields;
}

/** The global that an expression is, or is a local alias of. `_G.name` counts. */
export function spelledGlobal(expression: Expression, scopes: Bindings): string | undefined {
  const path = pathOf(expression, scopes);
  return path?.includes(".") ? undefined : path;
}
