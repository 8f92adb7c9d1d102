// Between the ways a value can be held, and what error messages call it.
import type * as JS from "estree";
import type * as Lua from "../../frontend/ast";
import { wholeConstant } from "../../frontend/facts/inference";
import { isPlainNumber, type Type } from "../../frontend/facts/types";
import * as b from "../builders";
import type { Context, Lowered } from "../context";
import type { Site } from "../marks";

const PRINTABLE_NAME = /^[^|,\x00-\x1f]{0,40}$/;

/** As a Lua value, fit to store or pass. */
export function boxed(context: Context, { js, type }: Lowered): JS.Expression {
  if (type.kind !== "float" || !context.file.hasIntegers) return js;
  const literal = js.type === "UnaryExpression" && js.operator === "-" ? js.argument : js;
  return literal.type === "Literal" && !Number.isSafeInteger(literal.value) ? js : context.helper("float", [js]);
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
  const temporary = context.temporary();
  return { first: b.assign(temporary, js), again: temporary };
}

/** Adds a step that evaluates `js`, and gives the temporary that holds it. */
export function keep(context: Context, js: JS.Expression, steps: JS.Expression[]): JS.Identifier {
  const temporary = context.temporary();
  steps.push(b.assign(temporary, js));
  return temporary;
}

/** Lua reads such a local only when the operation runs, so a call in a later operand can change what it sees. */
export function isReadLate(context: Context, node: Lua.Expression): boolean {
  const variable = node.type === "Identifier" ? context.scopes.variableOf(node) : undefined;
  return variable !== undefined && variable.isAssignedByClosure && variable.owner === context.scope;
}

/** Lua puts such a value in place of a `<const>` variable, whose name is then lost. */
function isFolded(context: Context, node: Lua.Expression | undefined): boolean {
  if (node?.type === "UnaryExpression") return node.operator !== "#" && isFolded(context, node.argument);
  const variable = node?.type === "Identifier" ? context.scopes.variableOf(node) : undefined;
  if (variable) return variable.isConstant && isFolded(context, variable.init);
  return node !== undefined && node.type.endsWith("Literal") && node.type !== "VarargLiteral";
}

/** Lua 5.4 has an instruction of its own for such an index. */
function isByteConstant(node: Lua.Expression): boolean {
  return node.type === "NumericLiteral" && (wholeConstant(node) ?? Infinity) <= 255;
}

function alwaysGivesRight({ operator, left }: Lua.LogicalExpression): boolean {
  if (!left.type.endsWith("Literal") || left.type === "VarargLiteral") return false;
  const isFalse = left.type === "NilLiteral" || (left.type === "BooleanLiteral" && !left.value);
  return isFalse === (operator === "or");
}

function named(kind: string, name: string): string {
  return PRINTABLE_NAME.test(name) ? kind + name : "";
}

export function describe(context: Context, node: Lua.Expression): string {
  switch (node.type) {
    case "Identifier": {
      const variable = context.scopes.variableOf(node);
      if (variable?.isConstant && isFolded(context, variable.init)) return describe(context, variable.init!);
      return named(!variable ? "g" : variable.owner === context.scope ? "l" : "u", node.name);
    }
    case "MemberExpression": {
      const isGlobal = node.base.type === "Identifier" && node.base.name === "_ENV";
      return named(node.indexer === ":" ? "m" : isGlobal ? "g" : "f", node.identifier.name);
    }
    case "IndexExpression":
      if (node.index.type === "StringLiteral") return named("f", node.index.value);
      return context.file.analysis.version === "5.4" && isByteConstant(node.index) ? "finteger index" : "f?";
    case "LogicalExpression":
      return alwaysGivesRight(node) ? describe(context, node.right) : "";
    case "StringLiteral":
      return named("c", node.value);
    default:
      return "";
  }
}

export function siteOf(context: Context, offset: number, ...operands: Lua.Expression[]): Site {
  return { offset, kind: "o", operands: operands.map((operand) => describe(context, operand)) };
}
