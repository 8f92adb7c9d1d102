// Truthiness: only nil and false are false.
import type * as JS from "estree";
import type * as Lua from "../../frontend/ast";
import * as types from "../../frontend/facts/types";
import { leftOperand } from "../../frontend/walk";
import * as b from "../builders";
import type { Context, Lowered } from "../context";
import { lowerExpression } from "./expressions";
import { heldAs, isTrivial, reusable } from "./values";

const LONGEST_DIRECT_CHAIN = 30;

function truthOf(context: Context, { js, type }: Lowered): JS.Expression {
  if (type.kind === "boolean") return js;
  return type.kind !== "any" && isTrivial(js) ? b.boolean(type.kind !== "nil") : context.helper("truthy", [js]);
}

function isShort(node: Lua.Expression): boolean {
  let inner: Lua.Expression | undefined = node;
  for (let depth = 0; inner && depth < LONGEST_DIRECT_CHAIN; depth++) inner = leftOperand(inner);
  return inner === undefined;
}

/** A JavaScript boolean. */
export function lowerCondition(context: Context, node: Lua.Expression): JS.Expression {
  if (node.type !== "LogicalExpression" || !isShort(node)) return truthOf(context, lowerExpression(context, node));
  return b.logical(
    lowerCondition(context, node.left),
    node.operator === "and" ? "&&" : "||",
    lowerCondition(context, node.right),
  );
}

export function lowerLogical(context: Context, node: Lua.LogicalExpression): Lowered {
  const { operator, left: inner } = node;
  if (
    operator === "or" &&
    inner.type === "LogicalExpression" &&
    inner.operator === "and" &&
    isNeverFalse(inner.right) &&
    isShort(node)
  ) {
    const test = lowerCondition(context, inner.left);
    const [chosen, otherwise] = [lowerExpression(context, inner.right), lowerExpression(context, node.right)];
    const type = types.join(chosen.type, otherwise.type);
    return { js: b.conditional(test, heldAs(context, chosen, type), heldAs(context, otherwise, type)), type };
  }
  const left = lowerExpression(context, node.left);
  const right = lowerExpression(context, node.right);
  const type = types.logicalType(operator, left.type, right.type);
  if (types.isAlwaysTrue(left.type)) return operator === "or" ? left : { js: b.sequence([left.js, right.js]), type };
  const second = heldAs(context, right, type);
  if (left.type.kind === "boolean") {
    const isNegative = operator === "and";
    const js =
      right.type.kind === "boolean"
        ? b.logical(left.js, isNegative ? "&&" : "||", second)
        : b.conditional(left.js, isNegative ? second : b.boolean(true), isNegative ? b.boolean(false) : second);
    return { js, type };
  }
  const { first, again } = reusable(context, left.js);
  const test = context.helper("truthy", [first]);
  return { js: operator === "and" ? b.conditional(test, second, again) : b.conditional(test, again, second), type };
}

function isNeverFalse(node: Lua.Expression): boolean {
  if (node.type === "BooleanLiteral") return node.value;
  return ["NumericLiteral", "StringLiteral", "TableConstructorExpression", "FunctionDeclaration"].includes(node.type);
}
