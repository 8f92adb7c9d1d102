import type * as JS from "estree";
import type * as Lua from "../../frontend/ast";
import * as b from "../../javascript/builders";
import type { Context } from "../context";
import { lowerAssignment, lowerFunctionStatement } from "./assignments";
import { lowerBlock } from "./blocks";
import { lowerCall } from "./calls";
import { lowerCondition } from "./conditions";
import { lowerResults, lowerValue } from "./expressions";
import { lowerLocal } from "./locals";
import { inVersions } from "./loop-versions";
import { lowerBreak, lowerNumericFor, lowerRepeat, lowerWhile } from "./loops";
import { tailCallOf } from "../../frontend/walk";
import { CallFact } from "../../program";
import { lowerGenericFor } from "./generic-for";
import { isMarkNode, type MarkNode } from "../../javascript/marks";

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
      return [b.statement(lowerCall(context, node.expression, "first").js)];
    case "ReturnStatement":
      return context.onReturn?.(node) ?? [lowerReturn(context, node)];
    case "IfStatement":
      return [lowerIf(context, node)];
    case "DoStatement":
      return lowerDo(context, node);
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

/** The block around a whole file, which is how a lava class is usually written, separates nothing. */
function lowerDo(context: Context, node: Lua.DoStatement): JS.Statement[] {
  const isLast =
    context.scope.node.type === "Chunk" && context.scope.node.body.at(-1) === node && context.protectedDepth === 0;
  const body = lowerBlock(context, node.body, node.range);
  return isLast && context.file.analysis.classes.length > 0 ? body : [b.block(body)];
}

function lowerReturn(context: Context, node: Lua.ReturnStatement): JS.Statement {
  const call = context.protectedDepth === 0 ? tailCallOf(node) : undefined;
  if (!call)
    return context.returnsValue
      ? b.returns(node.arguments[0] && lowerValue(context, node.arguments[0]))
      : b.returns(lowerResults(context, node.arguments));
  const { js, isSingle } = lowerCall(context, call, "tail");
  // The model lets a function return a plain value only if each tail call that recurs does.
  const takesFirst = context.returnsValue && !isSingle && !context.knowledge.call(call, CallFact.MayRecur);
  return b.returns(takesFirst ? context.helper("one", [js]) : js);
}

function lowerIf(context: Context, node: Lua.IfStatement): JS.Statement {
  const branches = node.clauses.map((clause, i) => {
    const test =
      clause.type === "ElseClause"
        ? undefined
        : context.temporaries.within(() => lowerCondition(context, clause.condition));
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
  const [{ test, body }] = branches;
  const code = body.filter((statement) => !isMarkNode(statement));
  const { source } = context.file.analysis;
  const isShort = branches.length === 1 && source.lineAt(node.range[0]) === source.lineAt(node.range[1] - 1);
  const isPlain = code.length === 1 && /^(Expression|Return|Break|Continue)Statement$/.test(code[0].type);
  if (isShort && isPlain && body.every((part) => !isMarkNode(part) || (part as MarkNode).mark.type === "statement"))
    return b.when(test!, code[0]);
  return branches.reduceRight<JS.Statement | undefined>(
    (otherwise, { test, body }) => (test ? b.when(test, b.block(body), otherwise) : b.block(body)),
    undefined,
  )!;
}
