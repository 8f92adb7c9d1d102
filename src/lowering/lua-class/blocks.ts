// The blocks of `switch` and `try` are functions. Lowered in place, their `return` must go where the call's results did.
import type * as JS from "estree";
import type * as Lua from "../../frontend/ast";
import { ANY } from "../types/types";
import { alwaysReturns, isLiteral, walk } from "../../frontend/walk";
import * as b from "../../javascript/builders";
import type { Context } from "../context";
import { lowerBlock } from "../lua/blocks";
import { lowerCall } from "../lua/calls";
import { lowerResults, lowerValue } from "../lua/expressions";
import { declareVariable } from "../lua/locals";
import { lowerStatement } from "../lua/statements";
import { lastName } from "../../frontend/spelling";

/** Where a statement's results go. */
export interface Destination {
  deliver(values: Lua.Expression[]): JS.Statement[];
  /** The results are those of the function around the statement, so delivering them leaves it. */
  isReturn?: boolean;
}

/** Evaluating it has no effect and cannot fail, and it is not a function. */
export function isInert(node: Lua.Expression): boolean {
  if (node.type === "UnaryExpression") return node.operator === "-" && node.argument.type === "NumericLiteral";
  if (node.type !== "TableConstructorExpression") return isLiteral(node);
  return node.fields.every((field) => field.type !== "TableKey" && isInert(field.value));
}

export function discarding(context: Context): Destination {
  const evaluate = (value: Lua.Expression): JS.Statement =>
    b.statement(value.type === "CallExpression" ? lowerCall(context, value, "first").js : lowerValue(context, value));
  return { deliver: (values) => values.filter((value) => !isInert(value)).map(evaluate) };
}

export function returning(context: Context, range: [number, number]): Destination {
  return {
    deliver: (values) => lowerStatement(context, { type: "ReturnStatement", arguments: values, range }),
    isReturn: true,
  };
}

/** Keeps the first result. With `startsNil` there is nothing to do when there is none. */
export function assigning(context: Context, target: JS.Pattern, startsNil: boolean): Destination {
  return {
    deliver(values) {
      if (values.length === 0) return startsNil ? [] : [b.statement(b.assign(target, b.nil()))];
      const first =
        values.length === 1 ? lowerValue(context, values[0]) : context.helper("one", [lowerResults(context, values)]);
      return [b.statement(b.assign(target, first))];
    },
  };
}

/** Whether it may count the levels above its own, which a block that is lowered in place would lack. */
function countsLevels(block: Lua.FunctionDeclaration): boolean {
  let counts = false;
  walk(block, (node) => {
    if (node.type !== "CallExpression") return;
    const name = lastName(node.base) ?? "";
    const level = name === "error" ? node.arguments[1] : undefined;
    counts ||= level ? level.type !== "NumericLiteral" || level.value > 1 : /^(getinfo|[gs]etfenv)$/.test(name);
  });
  return counts;
}

export function inlinable(node: Lua.Expression | undefined): Lua.FunctionDeclaration | undefined {
  const isPlain = node?.type === "FunctionDeclaration" && node.parameters.at(-1)?.type !== "VarargLiteral";
  return isPlain && !countsLevels(node) ? node : undefined;
}

export function usesArgument(context: Context, block: Lua.FunctionDeclaration | undefined): boolean {
  const first = block && context.scopes.functions.get(block)!.parameters[0];
  return first?.isUsed ?? false;
}

/** The `return` statements that nothing in the block comes after. */
function finalReturns(body: Lua.Statement[]): Lua.Statement[] {
  const last = body.at(-1);
  if (last?.type === "IfStatement") return last.clauses.flatMap((clause) => finalReturns(clause.body));
  return last?.type === "DoStatement" ? finalReturns(last.body) : last?.type === "ReturnStatement" ? [last] : [];
}

/** The statements of `block`, called with `argument`. They need a JavaScript block of their own. */
export function inline(
  context: Context,
  block: Lua.FunctionDeclaration,
  destination: Destination,
  argument?: JS.Expression,
): JS.Statement[] {
  const { scope, onReturn, names } = context;
  const atEnd = alwaysReturns(block.body) ? [] : destination.deliver([]);
  const needNoJump = new Set(atEnd.length === 0 ? finalReturns(block.body) : []);
  let label: string | undefined;
  if (!destination.isReturn) {
    context.onReturn = (statement) => [
      ...destination.deliver(statement.arguments),
      ...(needNoJump.has(statement) ? [] : [b.breaks((label ??= names.fresh("block")))]),
    ];
  }
  context.scope = context.scopes.functions.get(block)!;
  const statements = names.scoped(() => {
    const parameters = context.scope.parameters.flatMap((variable, position): JS.Statement[] => {
      const js = (position === 0 && argument) || b.nil();
      return variable.isUsed ? [declareVariable(context, variable, { js, type: ANY })] : [];
    });
    if (argument && !usesArgument(context, block)) parameters.unshift(b.statement(argument));
    return [...parameters, ...lowerBlock(context, block.body, block.range), ...atEnd];
  });
  context.scope = scope;
  context.onReturn = onReturn;
  return label === undefined ? statements : [b.labelled(label, b.block(statements))];
}

/** Statements where JavaScript needs an expression: a function that is called at once, and gives their results. */
export function asExpression(context: Context, lower: () => JS.Statement[]): JS.Expression {
  const { onReturn, returnsValue } = context;
  context.onReturn = undefined;
  context.returnsValue = false;
  // Nothing here would finish a tail call.
  context.protectedDepth++;
  const statements = context.names.scoped(lower);
  context.protectedDepth--;
  context.returnsValue = returnsValue;
  context.onReturn = onReturn;
  if (!context.isTwin) return b.call(b.arrow([], b.block(statements)));
  return b.delegate(b.call(b.member(b.func([], statements, true), "call"), [b.self()]));
}
