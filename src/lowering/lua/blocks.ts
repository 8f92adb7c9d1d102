import type * as JS from "estree";
import type * as Lua from "../../frontend/ast";
import * as b from "../../javascript/builders";
import type { Context } from "../context";
import { Jumps } from "./jumps";
import { lowerStatement } from "./statements";
import { siteOf } from "./operand-names";
import { markNode, named } from "../../javascript/marks";

/** A block with a scope of its own. `range` says which comments belong in it; `finish` runs last in that scope. */
export function lowerBlock(
  context: Context,
  body: Lua.Statement[],
  range: [number, number],
  finish?: () => JS.Statement[],
): JS.Statement[] {
  return context.names.scoped(() => lowerStatements(context, body, range, finish));
}

export function lowerStatements(
  context: Context,
  body: Lua.Statement[],
  [start, end]: [number, number],
  finish?: () => JS.Statement[],
): JS.Statement[] {
  const { comments, marksStatements } = context.file;
  const jumps = body.some((statement) => statement.type === "LabelStatement")
    ? new Jumps(context, body, finish !== undefined)
    : undefined;
  const pieces: JS.Statement[][] = [];
  const closers = new Map<number, string>();
  let previousEnd = start;
  body.forEach((statement, i) => {
    jumps?.arriveAt(statement);
    const lowered = context.temporaries.within(() => lowerStatement(context, statement));
    const closed =
      statement.type === "LocalStatement" ? statement.variables.find((name) => name.attribute === "close") : undefined;
    if (closed) closers.set(i, startClosing(context, closed, lowered));
    if (lowered.length === 0) return void pieces.push([]);
    const before = context.comments(previousEnd, statement.range[1]);
    if (comments.followsBlankLine(statement.range[0])) before.push({ type: "blank" });
    if (marksStatements) before.push({ type: "statement", offset: statement.range[0] });
    pieces.push(before.map((mark) => markNode(mark)).concat(lowered));
    previousEnd = statement.range[1];
  });
  pieces.push([...context.comments(previousEnd, end).map((mark) => markNode(mark)), ...(finish?.() ?? [])]);
  context.protectedDepth -= closers.size;
  const protect = (index: number, rest: JS.Statement[]): JS.Statement =>
    closing(context, b.id(closers.get(index)!), rest, end - 1);
  if (jumps) return jumps.structure(pieces, new Set(closers.keys()), protect);
  for (const index of [...closers.keys()].reverse()) pieces.push([protect(index, joined(pieces.splice(index + 1)))]);
  return joined(pieces);
}

/** Many times faster than `flat`. */
function joined(pieces: JS.Statement[][]): JS.Statement[] {
  const statements: JS.Statement[] = [];
  for (const piece of pieces) for (const statement of piece) statements.push(statement);
  return statements;
}

function startClosing(context: Context, name: Lua.Identifier, declaration: JS.Statement[]): string {
  const closer = context.names.local("closer");
  const value = b.id(context.names.of(context.scopes.variableOf(name)!));
  declaration.push(
    b.declare("const", [
      b.id(closer),
      context.helper("toClose", [value, b.string(name.name)], siteOf(context, name.range[0])),
    ]),
  );
  context.protectedDepth++;
  return closer;
}

/** Closes `closer` however `body` ends. */
export function closing(context: Context, closer: JS.Expression, body: JS.Statement[], offset: number): JS.Statement {
  const error = b.id("$error");
  const close = b.call(b.member(closer, named(context.isTwin ? "closeTwin" : "close", siteOf(context, offset))));
  return {
    type: "TryStatement",
    block: b.block(body),
    handler: {
      type: "CatchClause",
      param: error,
      body: b.block([{ type: "ThrowStatement", argument: b.call(b.member(closer, "failed"), [error]) }]),
    },
    finalizer: b.block([b.statement(context.isTwin ? b.delegate(close) : close)]),
  };
}
