// Arithmetic whose operand types make JavaScript's own operators exact.
import type * as JS from "estree";
import * as types from "../types/types";
import * as b from "../../javascript/builders";
import type { Context, Lowered } from "../context";
import { asDouble, boxed } from "./values";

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
