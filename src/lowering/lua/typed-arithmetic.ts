// Arithmetic whose operand types make JavaScript's own operators exact.
import type * as JS from "estree";
import type * as Lua from "../../frontend/ast";
import type { Site } from "../../javascript/marks";
import { BOOLEAN, FLOAT, FOREIGN, NIL, NUMBER, isOnly } from "../../standard/kinds";
import type { Helper } from "../names";
import * as types from "../types/types";
import * as b from "../../javascript/builders";
import type { Context, Lowered } from "../context";
import { asDouble, boxed } from "./values";

const DOUBLE_HELPERS: Partial<Record<string, Helper>> = { "+": "fadd", "-": "fsub", "*": "fmul", "/": "fdiv" };

const floor = (value: JS.Expression): JS.Expression => b.call(b.member(b.id("Math"), "floor"), [value]);

/** Undefined when the operator needs its helper. `type` is that of the result. */
export function typedArithmetic(
  context: Context,
  operator: string,
  left: Lowered,
  right: Lowered,
  type: types.Type,
): JS.Expression | undefined {
  if (type.kind === "float") return onFloats(context, operator, asDouble(context, left), asDouble(context, right));
  if (type.kind !== "integer" || left.type.kind !== "integer" || right.type.kind !== "integer") return undefined;
  const [x, y] = [boxed(context, left), boxed(context, right)];
  const areNatural = left.type.min >= 0 && right.type.min >= 0;
  switch (operator) {
    case "+":
    case "-":
      return b.binary(x, operator, y);
    case "*":
      // Adding zero turns -0 into 0.
      return areNatural ? b.binary(x, "*", y) : b.binary(b.binary(x, "*", y), "+", b.number(0));
    case "//":
      return floor(b.binary(x, "/", y));
    case "%":
      return areNatural ? b.binary(x, "%", y) : undefined;
    case "&":
      return types.isInt32(type) ? b.binary(x, "&", y) : undefined;
    case "|":
    case "~":
      return types.isInt32(type) ? b.binary(x, operator === "|" ? "|" : "^", y) : undefined;
    default:
      return types.isInt32(type) && types.isWithin(right.type, 0, 31)
        ? b.binary(x, operator as "<<" | ">>", y)
        : undefined;
  }
}

function onFloats(context: Context, operator: string, x: JS.Expression, y: JS.Expression): JS.Expression {
  if (operator === "//") return floor(b.binary(x, "/", y));
  if (operator === "%" || operator === "^")
    return context.helper(operator === "%" ? "floatModulo" : "floatPower", [x, y]);
  return b.binary(x, operator as JS.BinaryOperator, y);
}

/** Such as `1 / 60`. */
export function isConstantFraction(js: JS.Expression): boolean {
  if (js.type !== "BinaryExpression" || js.operator !== "/") return false;
  const [x, y] = [js.left, js.right].map((operand) => (operand.type === "Literal" ? Number(operand.value) : NaN));
  return x / y > Math.floor(x / y);
}

/** Where no metamethod can take part, a float that is unboxed stays so, whatever the other operand is. */
export function onDoubles(
  context: Context,
  node: Lua.BinaryExpression,
  left: Lowered,
  right: Lowered,
  site: () => Site,
): Lowered | undefined {
  const helper = DOUBLE_HELPERS[node.operator];
  const isUnboxed = ({ js, type, isFraction }: Lowered): boolean =>
    type.kind === "float" && !isFraction && js.type !== "Literal";
  if (!helper || !context.file.hasIntegers || context.operationsYield || ![left, right].some(isUnboxed))
    return undefined;
  const { knowledge } = context;
  // A foreign operand's metamethod would have made the result foreign.
  const hasNoHandler = (operand: Lua.Expression): boolean =>
    isOnly(knowledge.kindsOf(operand), NUMBER | NIL | BOOLEAN | FOREIGN);
  if (knowledge.kindsOf(node) !== FLOAT || !hasNoHandler(node.left) || !hasNoHandler(node.right)) return undefined;
  return { js: context.helper(helper, [left.js, right.js], site()), type: types.FLOAT };
}
