import type * as JS from "estree";
import type * as Lua from "../../frontend/ast";
import * as types from "../types/types";
import { isMultiple, leftOperand } from "../../frontend/walk";
import * as b from "../../javascript/builders";
import type { Context, Lowered } from "../context";
import { lowerIndex, lowerName } from "./access";
import { lowerCall } from "./calls";
import { lowerLogical } from "./conditions";
import { lowerFunction } from "./functions";
import { lowerBinary, lowerUnary } from "./operators";
import { speculate } from "./speculation";
import { lowerTable } from "./tables";
import { boxed } from "./values";

/** A longer chain is cut into steps, because the printer and JavaScript's parsers recurse. */
const LONGEST_CHAIN = 40;

/** What an extension, or an earlier step of a long chain, has made of a node. */
export function takenOver(context: Context, node: Lua.Expression): (Lowered & { isSingle?: boolean }) | undefined {
  const { evaluated, extensions } = context.file;
  let lowered = evaluated.size > 0 ? evaluated.get(node) : undefined;
  if (lowered) return { ...lowered, isSingle: true };
  for (let i = 0; i < extensions.length && !lowered; i++) lowered = extensions[i].expression?.(context, node);
  return lowered;
}

/** Exactly one value. */
export function lowerExpression(context: Context, node: Lua.Expression): Lowered {
  if (node.type === "CallExpression") {
    const { js, type, isSingle } = lowerCall(context, node, "first");
    return refined(context, node, { js: isSingle ? js : context.helper("one", [js]), type });
  }
  const taken = takenOver(context, node);
  if (taken) return taken;
  return refined(context, node, mayBeLong(node) ? lowerChain(context, node) : lowerNode(context, node));
}

function lowerChain(context: Context, node: Exclude<Lua.Expression, Lua.CallExpression>): Lowered {
  return inSteps(context, node, () => lowerNode(context, node));
}

/** Whether `inSteps` could cut it. */
function mayBeLong(node: Lua.Expression): boolean {
  let depth = 0;
  for (let inner = leftOperand(node); inner && depth < LONGEST_CHAIN; inner = leftOperand(inner)) depth++;
  return depth === LONGEST_CHAIN;
}

function refined(context: Context, node: Lua.Expression, lowered: Lowered): Lowered {
  return types.isVague(lowered.type)
    ? { js: lowered.js, type: context.file.inference.refine(lowered.type, node) }
    : lowered;
}

/** Exactly one value, as a Lua value. */
export function lowerValue(context: Context, node: Lua.Expression): JS.Expression {
  return boxed(context, lowerExpression(context, node));
}

function lowerNode(context: Context, node: Exclude<Lua.Expression, Lua.CallExpression>): Lowered {
  switch (node.type) {
    case "NilLiteral":
      return { js: b.nil(), type: types.NIL };
    case "BooleanLiteral":
      return { js: b.boolean(node.value), type: types.BOOLEAN };
    case "NumericLiteral":
      return { js: b.number(node.value), type: types.literalType(node) };
    case "StringLiteral":
      return { js: b.string(node.value), type: types.STRING };
    case "VarargLiteral":
      return { js: b.element(b.id("varargs"), b.number(0)), type: types.ANY };
    case "ParenthesizedExpression":
      return lowerExpression(context, node.expression);
    case "Identifier":
      return lowerName(context, node);
    case "MemberExpression":
    case "IndexExpression":
      return lowerIndex(context, node);
    case "FunctionDeclaration":
      return { js: lowerFunction(context, node), type: types.FUNCTION };
    case "TableConstructorExpression":
      return lowerConstructor(context, node);
    case "UnaryExpression":
      return lowerUnary(context, node);
    case "BinaryExpression":
      return context.isDense ? lowerDense(context, node) : lowerBinary(context, node);
    case "LogicalExpression":
      return lowerLogical(context, node);
  }
}

// These two stand apart, since a closure in `lowerNode` would cost every node an allocation.
function lowerConstructor(context: Context, node: Lua.TableConstructorExpression): Lowered {
  return { js: context.temporaries.reserving(() => lowerTable(context, node)), type: types.TABLE };
}

function lowerDense(context: Context, node: Lua.BinaryExpression): Lowered {
  return speculate(context, node, () => lowerBinary(context, node));
}

/** Runs `lower` for `node`, after evaluating the far end of a long chain step by step into a temporary. */
export function inSteps<Result extends Lowered>(context: Context, node: Lua.Expression, lower: () => Result): Result {
  const { evaluated } = context.file;
  const cuts: Lua.Expression[] = [];
  let depth = 0;
  for (let inner = leftOperand(node); inner && !evaluated.has(inner); inner = leftOperand(inner)) {
    const isMethod = inner.type === "MemberExpression" && inner.indexer === ":";
    if (++depth < LONGEST_CHAIN || isMethod) continue;
    cuts.push(inner);
    depth = 0;
  }
  if (cuts.length === 0) return lower();
  const temporary = context.temporaries.take("chain");
  const step = (cut: Lua.Expression): JS.Expression => {
    const { js, type } = context.temporaries.within(() => lowerExpression(context, cut));
    evaluated.set(cut, { js: temporary, type });
    return b.assign(temporary, js);
  };
  const steps = context.temporaries.reserving(() => cuts.reverse().map(step));
  const result = lower();
  for (const cut of cuts) evaluated.delete(cut);
  return { ...result, js: b.sequence([...steps, result.js]) };
}

function lowerLast(context: Context, node: Lua.Expression): b.Argument {
  if (node.type === "VarargLiteral") return b.spread(b.id("varargs"));
  if (node.type !== "CallExpression") return lowerValue(context, node);
  const results = lowerCall(context, node);
  return results.isSingle ? boxed(context, results) : b.spread(context.helper("all", [results.js]));
}

/** A list in which the last expression gives all its values. */
export function lowerList(context: Context, nodes: Lua.Expression[]): b.Argument[] {
  return nodes.map((node, i) => (i === nodes.length - 1 ? lowerLast(context, node) : lowerValue(context, node)));
}

/** A list as a function returns it. */
export function lowerResults(context: Context, nodes: Lua.Expression[]): JS.Expression {
  const [first] = nodes;
  if (nodes.length === 0) return context.runtime("none");
  if (nodes.length > 1) return b.array(lowerList(context, nodes));
  if (!isMultiple(first)) return lowerValue(context, first);
  return first.type === "CallExpression" ? boxed(context, lowerCall(context, first)) : b.id("varargs");
}
