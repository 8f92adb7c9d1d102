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
  range: [number, number],
  finish?: () => JS.Statement[],
): JS.Statement[] {
  const { comments, marksStatements } = context.file;
  const jumps = body.some(isLabel) ? new Jumps(context, body, finish !== undefined) : undefined;
  const pieces: JS.Statement[][] = [];
  let closers: Map<number, string> | undefined;
  let previousEnd = range[0];
  for (let i = 0; i < body.length; i++) {
    const statement = body[i];
    jumps?.arriveAt(statement);
    const inUse = context.temporaries.inUseCount;
    const lowered = lowerStatement(context, statement);
    context.temporaries.releaseFrom(inUse);
    const closed = statement.type === "LocalStatement" ? statement.variables.find(isClosed) : undefined;
    if (closed) (closers ??= new Map()).set(i, startClosing(context, closed, lowered));
    if (lowered.length === 0) {
      pieces.push([]);
      continue;
    }
    const { 0: start, 1: end } = statement.range;
    const piece = commentsBetween(context, previousEnd, end);
    if (comments.followsBlankLine(start)) piece.push(markNode({ type: "blank" }));
    if (marksStatements) piece.push(markNode({ type: "statement", offset: start }));
    for (let j = 0; j < lowered.length; j++) piece.push(lowered[j]);
    pieces.push(piece);
    previousEnd = end;
  }
  const last = commentsBetween(context, previousEnd, range[1]);
  pieces.push(finish ? last.concat(finish()) : last);
  return jumps || closers ? nested(context, pieces, jumps, closers ?? new Map(), range[1]) : joined(pieces);
}

const isLabel = ({ type }: Lua.Statement): boolean => type === "LabelStatement";
const isClosed = ({ attribute }: Lua.Identifier): boolean => attribute === "close";

function commentsBetween(context: Context, from: number, to: number): JS.Statement[] {
  const marks = context.comments(from, to);
  const statements: JS.Statement[] = [];
  for (let i = 0; i < marks.length; i++) statements.push(markNode(marks[i]));
  return statements;
}

/** The pieces of a block with labels, or with variables to close. `closers` are by the place of their declarations. */
function nested(
  context: Context,
  pieces: JS.Statement[][],
  jumps: Jumps | undefined,
  closers: Map<number, string>,
  end: number,
): JS.Statement[] {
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
