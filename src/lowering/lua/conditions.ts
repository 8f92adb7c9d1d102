// Truthiness: only nil and false are false.
import type * as JS from "estree";
import type * as Lua from "../../frontend/ast";
import * as types from "../types/types";
import { leftOperand } from "../../frontend/walk";
import * as b from "../../javascript/builders";
import type { Context, Lowered } from "../context";
import type { Helper } from "../names";
import { lowerExpression } from "./expressions";
import { heldAs, isTrivial, reusable } from "./values";

const LONGEST_DIRECT_CHAIN = 30;

function truthOf(context: Context, { js, type }: Lowered): JS.Expression {
  if (types.testsAlike(type)) return js;
  if (type.kind !== "any" && isTrivial(js)) return b.boolean(true);
  if (!types.mayBeFalse(type)) return b.binary(js, "!==", b.nil());
  return isCallOf(context, js, "one") ? context.helper("holds", js.arguments) : context.helper("truthy", [js]);
}

function isCallOf({ names }: Context, js: JS.Expression, helper: Helper): js is JS.SimpleCallExpression {
  return (
    js.type === "CallExpression" && js.callee.type === "Identifier" && js.callee.name === names.helpers.get(helper)
  );
}

function isShort(node: Lua.Expression): boolean {
  let inner: Lua.Expression | undefined = node;
  for (let depth = 0; inner && depth < LONGEST_DIRECT_CHAIN; depth++) inner = leftOperand(inner);
  return inner === undefined;
}

/** Something that JavaScript takes for true exactly when Lua does. */
export function lowerCondition(context: Context, node: Lua.Expression): JS.Expression {
  if (node.type !== "LogicalExpression" || !isShort(node)) return truthOf(context, lowerExpression(context, node));
  return b.logical(
    lowerCondition(context, node.left),
    node.operator === "and" ? "&&" : "||",
    lowerCondition(context, node.right),
  );
}

/** `not node` */
export function negated(context: Context, node: Lua.Expression): JS.Expression {
  const test = lowerCondition(context, node);
  const inner = test.type === "UnaryExpression" && test.operator === "!" ? test.argument : undefined;
  return inner && (["truthy", "holds"] as const).some((helper) => isCallOf(context, inner, helper))
    ? inner
    : b.not(test);
}

export function lowerLogical(context: Context, node: Lua.LogicalExpression): Lowered {
  const { operator, left: inner } = node;
  if (
    operator === "or" &&
    inner.type === "LogicalExpression" &&
    inner.operator === "and" &&
    isNeverFalse(context, inner.right) &&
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
  if (types.testsAlike(left.type)) return { js: b.logical(left.js, operator === "and" ? "&&" : "||", second), type };
  if (operator === "or") {
    const first = types.mayBeFalse(left.type) ? context.helper("unlessFalse", [left.js]) : left.js;
    return { js: node.right.type === "NilLiteral" ? first : b.logical(first, "??", second), type };
  }
  const { first, again } = reusable(context, left.js);
  return { js: b.conditional(truthOf(context, { js: first, type: left.type }), second, again), type };
}

function isNeverFalse(context: Context, node: Lua.Expression): boolean {
  if (node.type === "BooleanLiteral") return node.value;
  if (["NumericLiteral", "StringLiteral", "TableConstructorExpression", "FunctionDeclaration"].includes(node.type))
    return true;
  return types.isAlwaysTrue(context.file.inference.refine(types.ANY, node));
}
