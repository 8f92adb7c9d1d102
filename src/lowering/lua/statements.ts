import type * as JS from "estree";
import type * as Lua from "../../frontend/ast";
import { tailCallOf } from "../../frontend/facts/call-graph";
import * as b from "../builders";
import type { Context } from "../context";
import { lowerAssignment, lowerFunctionStatement } from "./assignments";
import { lowerBlock } from "./blocks";
import { lowerCall } from "./calls";
import { lowerCondition } from "./conditions";
import { lowerResults } from "./expressions";
import { lowerLocal } from "./locals";
import { inVersions } from "./loop-versions";
import { lowerBreak, lowerGenericFor, lowerNumericFor, lowerRepeat, lowerWhile } from "./loops";
import { boxed } from "./values";

/** A longer `else if` chain would overflow the stack of whatever prints or parses it. */
const MOST_NESTED_BRANCHES = 40;

export function lowerStatement(context: Context, node: Lua.Statement): JS.Statement[] {
  for (const extension of context.file.extensions) {
    const lowered = extension.statement?.(context, node);
    if (lowered) return lowered;
  }
  switch (node.type) {
    case "LocalStatement":
      return lowerLocal(context, node);
    case "AssignmentStatement":
      return lowerAssignment(context, node);
    case "FunctionDeclaration":
      return lowerFunctionStatement(context, node);
    case "CallStatement":
      return [b.statement(lowerCall(context, node.expression).js)];
    case "ReturnStatement":
      return context.onReturn?.(node) ?? [lowerReturn(context, node)];
    case "IfStatement":
      return [lowerIf(context, node)];
    case "DoStatement":
      return [b.block(lowerBlock(context, node.body, node.range))];
    case "WhileStatement":
      return inVersions(context, node, () => lowerWhile(context, node));
    case "RepeatStatement":
      return inVersions(context, node, () => lowerRepeat(context, node));
    case "ForNumericStatement":
      return inVersions(context, node, () => lowerNumericFor(context, node));
    case "ForGenericStatement":
      return inVersions(context, node, () => lowerGenericFor(context, node));
    case "BreakStatement":
      return [lowerBreak(context)];
    case "GotoStatement":
      return [...context.jumps.get(node)!];
    case "LabelStatement":
      return [];
  }
}

function lowerReturn(context: Context, node: Lua.ReturnStatement): JS.Statement {
  const call = context.protectedDepth === 0 ? tailCallOf(node) : undefined;
  return b.returns(call ? boxed(context, lowerCall(context, call, "tail")) : lowerResults(context, node.arguments));
}

function lowerIf(context: Context, node: Lua.IfStatement): JS.Statement {
  const branches = node.clauses.map((clause, i) => {
    const test =
      clause.type === "ElseClause"
        ? undefined
        : context.withTemporaries(() => lowerCondition(context, clause.condition));
    const end = node.clauses[i + 1]?.range[0] ?? node.range[1];
    return { test, body: lowerBlock(context, clause.body, [clause.range[0], end]) };
  });
  if (branches.length > MOST_NESTED_BRANCHES) {
    const label = context.names.fresh("branches");
    const flat = branches.map(({ test, body }) =>
      test ? b.when(test, b.block([...body, b.breaks(label)])) : b.block(body),
    );
    return b.labelled(label, b.block(flat));
  }
  return branches.reduceRight<JS.Statement | undefined>(
    (otherwise, { test, body }) => (test ? b.when(test, b.block(body), otherwise) : b.block(body)),
    undefined,
  )!;
}
