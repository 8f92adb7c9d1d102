// `t[#t + 1] = value`  →  `push(t, value)`, if nothing can change `t` or its length in between.
import type * as JS from "estree";
import type * as Lua from "../../frontend/ast";
import { isLiteral } from "../../frontend/walk";
import { Access } from "../../program";
import type { Context } from "../context";
import { wholeConstant } from "../types/inference";
import { lowerValue } from "./expressions";
import { siteOf } from "./operand-names";

/** Whether the two are the same local, or the same field of one that no metamethod gives. */
function isSamePlace(context: Context, node: Lua.Expression, other: Lua.Expression): boolean {
  const { scopes, knowledge } = context;
  if (node.type === "Identifier" && other.type === "Identifier") {
    const variable = scopes.variableOf(node);
    return variable !== undefined && variable === scopes.variableOf(other) && !variable.isAssignedByClosure;
  }
  if (node.type !== "MemberExpression" || other.type !== "MemberExpression") return false;
  const { name } = node.identifier;
  const isPlain = knowledge.reading(node.base, name) !== Access.General;
  return name === other.identifier.name && isPlain && isSamePlace(context, node.base, other.base);
}

/** Evaluating it runs no code, and cannot fail. */
function isQuiet(context: Context, node: Lua.Expression): boolean {
  if (node.type === "TableConstructorExpression")
    return node.fields.every(({ type, value }) => type !== "TableKey" && isQuiet(context, value));
  const variable = node.type === "Identifier" ? context.scopes.variableOf(node) : undefined;
  return isLiteral(node) || (variable !== undefined && !variable.isAssignedByClosure);
}

export function lowerPush(
  context: Context,
  target: Lua.AssignmentTarget,
  value: Lua.Expression,
  offset: number,
): JS.Expression | undefined {
  if (target.type !== "IndexExpression" || context.operationsYield) return undefined;
  const { base, index } = target;
  if (index.type !== "BinaryExpression" || index.operator !== "+" || wholeConstant(index.right) !== 1) return undefined;
  const { left } = index;
  if (left.type !== "UnaryExpression" || left.operator !== "#") return undefined;
  // Measuring and storing can each fail, and here share one site.
  const { source } = context.file.analysis;
  const isOnOneLine = source.lineAt(target.range[0]) === source.lineAt(offset);
  if (!isOnOneLine || !isSamePlace(context, base, left.argument) || !isQuiet(context, value)) return undefined;
  return context.helper("push", [lowerValue(context, base), lowerValue(context, value)], siteOf(context, offset, base));
}
