import type { Expression } from "../../frontend/ast";
import type { ValueKind } from "./types";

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
