import type * as JS from "estree";
import type * as Lua from "../../frontend/ast";
import { ANY, NIL } from "../types/types";
import type { Variable } from "../../frontend/scopes";
import { isMultiple } from "../../frontend/walk";
import * as b from "../../javascript/builders";
import type { Context, Lowered } from "../context";
import { lowerCall } from "./calls";
import { lowerExpression } from "./expressions";
import { heldAs } from "./values";

/** The array of a call's results, or of `...`. */
export function allResults(context: Context, node: Lua.Expression): JS.Expression {
  return node.type === "CallExpression" ? context.helper("all", [lowerCall(context, node).js]) : b.id("varargs");
}

/** Going by position spares a loop the iterator, which would also keep the results from being collected. */
export function resultsPattern({ loop, file }: Context, places: JS.Pattern[]): JS.Pattern {
  return loop || file.watchesLocals
    ? b.objectPattern(places.map((place, i) => [String(i), place]))
    : b.arrayPattern(places);
}

/** Exactly `count` values, to be evaluated in order and before `surplus`. */
export function adjust(
  context: Context,
  nodes: Lua.Expression[],
  count: number,
): { values: Lowered[]; surplus: JS.Statement[] } {
  const last = nodes.at(-1);
  const expands = nodes.length < count && isMultiple(last);
  const values = nodes.slice(0, expands ? -1 : undefined).map((node) => lowerExpression(context, node));
  if (expands) {
    const list = last!.type === "CallExpression" ? context.temporaries.take("results") : b.id("varargs");
    const first = last!.type === "CallExpression" ? b.assign(list, allResults(context, last!)) : list;
    for (let i = 0; values.length < count; i++)
      values.push({ js: b.element(i === 0 ? first : list, b.number(i)), type: ANY });
  }
  while (values.length < count) values.push({ js: b.nil(), type: NIL });
  return { values, surplus: values.splice(count).map(({ js }) => b.statement(js)) };
}

export function declareVariable(context: Context, variable: Variable, value: Lowered): JS.VariableDeclaration {
  const init = heldAs(context, value, context.file.inference.typeOf(variable));
  const name = b.id(context.names.declare(variable));
  if (!variable.isReassigned) return b.declare("const", [name, init]);
  return b.declare("let", [name, init.type === "Identifier" && init.name === "undefined" ? undefined : init]);
}

export function lowerLocal(context: Context, node: Lua.LocalStatement): JS.Statement[] {
  const variables = node.variables.map((name) => context.scopes.variableOf(name)!);
  const [first] = node.init;
  if (variables.length > 1 && node.init.length === 1 && isMultiple(first)) {
    const list = allResults(context, first);
    const pattern = resultsPattern(
      context,
      variables.map((variable) => b.id(context.names.declare(variable))),
    );
    return [b.declare(variables.some((variable) => variable.isReassigned) ? "let" : "const", [pattern, list])];
  }
  const { values, surplus } = adjust(context, node.init, variables.length);
  const statements: JS.VariableDeclaration[] = [];
  variables.forEach((variable, i) => {
    const declaration = declareVariable(context, variable, values[i]);
    const previous = statements.at(-1);
    if (previous?.kind === declaration.kind) previous.declarations.push(...declaration.declarations);
    else statements.push(declaration);
  });
  return [...statements, ...surplus];
}
