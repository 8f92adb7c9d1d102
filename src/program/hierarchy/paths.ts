// Where an expression's value comes from, as far as its spelling shows.
import type { Expression } from "../../frontend/ast";
import type { Bindings } from "../../frontend/classes/keywords";

/** Longer chains of fields and aliases are not followed, which keeps the work on any one node small. */
const MAX_STEPS = 12;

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
    if (root.type === "Identifier") {
      const variable = root.name === "_ENV" ? undefined : scopes.variableOf(root);
      if (!variable) return { root, fields, isGlobal: true };
      if (!variable.init || variable.isReassigned) break;
      root = variable.init;
    } else {
      const key = keyOf(root);
      if (key === undefined || !("base" in root)) break;
      fields = `.${key}${fields}`;
      root = root.base;
    }
  }
  return { root, fields, isGlobal: false };
}

/** `a.b.C` from a global, also through `_G`. */
export function pathOf(expression: Expression, scopes: Bindings): string | undefined {
  const { root, fields, isGlobal } = routeTo(expression, scopes);
  if (!isGlobal || root.type !== "Identifier") return undefined;
  return fields && (root.name === "_G" || root.name === "_ENV") ? fields.slice(1) : root.name + fields;
}

/** The name in `require "name"`. */
export function requiredName(call: Expression, scopes: Bindings): string | undefined {
  const name = call.type === "CallExpression" ? call.arguments[0] : undefined;
  const isLoad = name?.type === "StringLiteral" && "base" in call && pathOf(call.base, scopes) === "require";
  return isLoad ? name.value : undefined;
}

/** The field that an expression reads, when the source spells it out. */
export function keyOf(expression: Expression): string | undefined {
  if (expression.type === "MemberExpression") return expression.identifier.name;
  return expression.type === "IndexExpression" && expression.index.type === "StringLiteral"
    ? expression.index.value
    : undefined;
}
