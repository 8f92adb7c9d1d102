import type * as JS from "estree";
import type * as Lua from "../../frontend/ast";
import { matchKeyword, type GlobalNameOf } from "../../frontend/classes/lua-class/syntax";
import * as b from "../../javascript/builders";
import type { Context } from "../context";
import { lowerResults } from "../lua/expressions";
import { assigning, discarding, inlinable, inline, usesArgument, type Destination } from "./blocks";

export interface Try {
  block: Lua.FunctionDeclaration;
  handler: Lua.FunctionDeclaration | undefined;
  finalizer: Lua.FunctionDeclaration | undefined;
}

/** The `chain` of `chain:name(…)`. */
export function receiverOf(node: Lua.Node | undefined, name: string): Lua.Expression | undefined {
  const callee = node?.type === "CallExpression" ? node.base : undefined;
  const isMatch = callee?.type === "MemberExpression" && callee.indexer === ":" && callee.identifier.name === name;
  return isMatch ? callee.base : undefined;
}

/** The function of `f(function … end)` or `f { function … end }`. */
function blockOf({ arguments: args }: Lua.CallExpression): Lua.FunctionDeclaration | undefined {
  if (args.length !== 1) return undefined;
  if (args[0].type !== "TableConstructorExpression") return inlinable(args[0]);
  const { fields } = args[0];
  return fields.length === 1 && fields[0].type === "TableValue" ? inlinable(fields[0].value) : undefined;
}

/** Matches a chain whose functions are all written in place. */
export function matchTry(node: Lua.Expression, nameOf: GlobalNameOf): Try | undefined {
  let rest = node;
  const [finalizer, handler] = ["finally", "catch"].map((name) => {
    const chain = receiverOf(rest, name);
    const block = chain && blockOf(rest as Lua.CallExpression);
    if (chain && block) rest = chain;
    return block;
  });
  const head = matchKeyword(rest, "try", nameOf);
  const block = head && blockOf(head);
  return block && { block, handler, finalizer };
}

/** A `return` in JavaScript's `finally` would drop an error that `catch` raised, so the results wait until it ends. */
export function lowerTry(context: Context, chain: Try, destination: Destination): JS.Statement[] {
  if (!destination.isReturn) return lowerChain(context, chain, destination);
  const results = b.id(context.names.local("results"));
  if (context.returnsValue)
    return [
      b.declare("let", [results]),
      ...lowerChain(context, chain, assigning(context, results, true)),
      b.returns(results),
    ];
  const keeping: Destination = {
    deliver: (values) => (values.length === 0 ? [] : [b.statement(b.assign(results, lowerResults(context, values)))]),
  };
  return [
    b.declare("let", [results, context.runtime("none")]),
    ...lowerChain(context, chain, keeping),
    b.returns(results),
  ];
}

function lowerChain(context: Context, { block, handler, finalizer }: Try, destination: Destination): JS.Statement[] {
  const attempt = b.id(context.names.local("attempt"));
  const thrown = b.id("$thrown");
  const caught = b.call(b.member(attempt, "caught"), [thrown]);
  const end = b.call(b.member(attempt, "end"));
  const passingOn = (startsNil: boolean): Destination =>
    usesArgument(context, finalizer) ? assigning(context, b.member(attempt, "result"), startsNil) : discarding(context);
  return [
    b.declare("const", [attempt, { type: "NewExpression", callee: context.runtime("Attempt"), arguments: [] }]),
    {
      type: "TryStatement",
      block: b.block(inline(context, block, passingOn(true))),
      handler: {
        type: "CatchClause",
        param: thrown,
        body: b.block(handler ? inline(context, handler, passingOn(false), caught) : [b.statement(caught)]),
      },
      finalizer: b.block(finalizer ? inline(context, finalizer, destination, end) : [b.statement(end)]),
    },
  ];
}
