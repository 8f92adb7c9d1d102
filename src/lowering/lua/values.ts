// Between the ways a value can be held.
import type * as JS from "estree";
import type * as Lua from "../../frontend/ast";
import { isPlainNumber, type Type } from "../types/types";
import * as b from "../../javascript/builders";
import type { Context, Lowered } from "../context";
import { wordFor } from "../temporaries";

/** Whether it is a float that could pass for an integer. */
export function needsBox(context: Context, { js, type, isFraction }: Lowered): boolean {
  if (type.kind !== "float" || isFraction || !context.file.hasIntegers) return false;
  const literal = js.type === "UnaryExpression" && js.operator === "-" ? js.argument : js;
  return literal.type !== "Literal" || Number.isSafeInteger(literal.value);
}

/** As a Lua value, fit to store or pass. */
export function boxed(context: Context, value: Lowered): JS.Expression {
  return needsBox(context, value) ? context.helper("float", [value.js]) : value.js;
}

/** A numeric value as a plain JavaScript number. */
export function asDouble(context: Context, { js, type }: Lowered): JS.Expression {
  return isPlainNumber(type) || !context.file.hasIntegers ? js : context.helper("toDouble", [js]);
}

export function heldAs(context: Context, value: Lowered, type: Type): JS.Expression {
  return type.kind === "float" ? asDouble(context, value) : boxed(context, value);
}

export function isTrivial(js: JS.Expression): boolean {
  if (js.type === "UnaryExpression") return js.operator === "-" && js.argument.type === "Literal";
  return js.type === "Identifier" || js.type === "Literal" || js.type === "ThisExpression";
}

/** Evaluates `js` where `first` stands, and gives it `again` for as long as no Lua code has run in between. */
export function reusable(context: Context, js: JS.Expression): { first: JS.Expression; again: JS.Expression } {
  if (isTrivial(js)) return { first: js, again: js };
  const temporary = context.temporaries.take(wordFor(js));
  return { first: b.assign(temporary, js), again: temporary };
}

/** Adds a step that evaluates `js`, and gives the temporary that holds it. */
export function keep(context: Context, js: JS.Expression, steps: JS.Expression[]): JS.Identifier {
  const temporary = context.temporaries.take(wordFor(js));
  steps.push(b.assign(temporary, js));
  return temporary;
}

/** Lua reads such a local only when the operation runs, so a call in a later operand can change what it sees. */
export function isReadLate(context: Context, node: Lua.Expression): boolean {
  const variable = node.type === "Identifier" ? context.scopes.variableOf(node) : undefined;
  return variable !== undefined && variable.isAssignedByClosure && variable.owner === context.scope;
}
