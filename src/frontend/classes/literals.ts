import type { Expression } from "../ast";

export function textOf(expression: Expression | undefined): string | undefined {
  return expression?.type === "StringLiteral" ? expression.value : undefined;
}
