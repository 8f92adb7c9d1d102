import type { Expression } from "../../frontend/ast";
import type { Bindings } from "../../frontend/classes/keywords";
import type { ValueKind } from "./types";

/** Longer chains of fields and aliases are not followed, which keeps the work on any one node small. */
const MAX_STEPS = 12;

/** `a.b.C` from a global, also through `_G`, `a["b"]` and locals that never change. */
export function pathOf(expression: Expression, scopes: Bindings): string | undefined {
  let suffix = "";
  for (let part = expression, steps = 0; steps < MAX_STEPS; steps++) {
    if (part.type === "Identifier") {
      const variable = part.name === "_ENV" ? undefined : scopes.variableOf(part);
      if (!variable)
        return suffix && (part.name === "_G" || part.name === "_ENV") ? suffix.slice(1) : part.name + suffix;
      if (!variable.init || variable.isReassigned) return undefined;
      part = variable.init;
    } else {
      const key = keyOf(part);
      if (key === undefined || !("base" in part)) return undefined;
      suffix = `.${key}${suffix}`;
      part = part.base;
    }
  }
  return undefined;
}

/** The field that an expression reads, when the source spells it out. */
export function keyOf(expression: Expression): string | undefined {
  if (expression.type === "MemberExpression") return expression.identifier.name;
  return expression.type === "IndexExpression" && expression.index.type === "StringLiteral"
    ? expression.index.value
    : undefined;
}

export function kindOf(value: Expression | undefined): ValueKind {
  switch (value?.type) {
    case "NilLiteral":
      return "nil";
    case "TableConstructorExpression":
      return value.fields.length === 0 ? "empty table" : "table";
    case "StringLiteral":
    case "NumericLiteral":
    case "BooleanLiteral":
    case "FunctionDeclaration":
      return "other";
    case "UnaryExpression":
      return value.argument.type === "NumericLiteral" ? "other" : "unknown";
    default:
      return "unknown";
  }
}
