// In a program that uses `debug`'s upvalue functions, a function reaches outer variables through a list of cells.
import type * as JS from "estree";
import type { FunctionScope, Variable } from "../../frontend/scopes";
import * as b from "../../javascript/builders";
import type { Context } from "../context";

const CELLS = "$upvalues";

function cellInReach(context: Context, variable: Variable): JS.Expression | undefined {
  const position = context.upvalues?.indexOf(variable) ?? -1;
  if (position < 0) return undefined;
  const property: JS.Literal = { type: "Literal", value: position };
  return { type: "MemberExpression", object: b.id(CELLS), property, computed: true, optional: false };
}

/** What to read or assign for a local or an upvalue. */
export function placeOf(context: Context, variable: Variable): JS.Identifier | JS.MemberExpression {
  const cell = cellInReach(context, variable);
  return cell ? b.member(cell, "value") : b.id(context.names.of(variable));
}

function cellOf(context: Context, variable: Variable): JS.Expression {
  const name = b.id(context.names.of(variable));
  const value = b.id("$value");
  return (
    cellInReach(context, variable) ??
    context.helper("upvalue", [b.arrow([], name), b.arrow([value], b.assign(name, value))])
  );
}

/** `made` is the function of `scope`. */
export function exposingUpvalues(outer: Context, { upvalues }: FunctionScope, made: JS.Expression): JS.Expression {
  if (!upvalues) return made;
  const names = b.array(upvalues.map(({ name }) => b.string(name)));
  const cells = b.array(upvalues.map((variable) => cellOf(outer, variable)));
  return outer.helper("withUpvalues", [names, cells, b.arrow([b.id(CELLS)], made)]);
}
