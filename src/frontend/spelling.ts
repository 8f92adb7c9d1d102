// What an expression's spelling suggests. It may choose between two correct forms, and never decides a result.
import type { Expression } from "./ast";
import type { Scopes } from "./scopes";

const LONGEST_ALIAS_CHAIN = 8;

/** Follows `local floor = math.floor`. */
export function unalias(expression: Expression, scopes: Scopes): Expression {
  for (let hops = 0; hops < LONGEST_ALIAS_CHAIN && expression.type === "Identifier"; hops++) {
    const variable = scopes.variableOf(expression);
    const init = variable?.isReassigned ? undefined : variable?.init;
    if (init?.type !== "Identifier" && init?.type !== "MemberExpression") break;
    expression = init;
  }
  return expression;
}

export function lastName(expression: Expression): string | undefined {
  if (expression.type === "MemberExpression") return expression.identifier.name;
  return expression.type === "Identifier" ? expression.name : undefined;
}

/** The global that an expression is, or is a local alias of. `_G.name` counts. */
export function spelledGlobal(expression: Expression, scopes: Scopes): string | undefined {
  const target = unalias(expression, scopes);
  const isGlobal = (node: Expression): boolean => node.type === "Identifier" && !scopes.variableOf(node);
  const isOfGlobals = target.type === "MemberExpression" && isGlobal(target.base) && lastName(target.base) === "_G";
  return isOfGlobals || isGlobal(target) ? lastName(target) : undefined;
}
