// Operands that a guess may read ahead of time, and again if it fails, because reading them has no effect.
import type * as Lua from "../../frontend/ast";
import * as b from "../../javascript/builders";
import type { Context, Lowered } from "../context";
import { fieldName, isReceiver, lowerVariable, peekItem } from "../lua/access";
import { typedArithmetic } from "../lua/typed-arithmetic";
import * as types from "../types/types";

const DEEPEST_PEEK = 24;

/** The value of `node` if it is there for the taking. The code gives nil for what only a metamethod can find. */
export function peek(context: Context, node: Lua.Expression, depth = 0): Lowered | undefined {
  if (depth > DEEPEST_PEEK || context.file.evaluated.has(node)) return undefined;
  if (node.type === "NumericLiteral")
    return typeof node.value === "number" ? { js: b.number(node.value), type: types.literalType(node) } : undefined;
  if (node.type === "Identifier") {
    const variable = context.scopes.variableOf(node);
    return variable && lowerVariable(context, variable);
  }
  if (node.type === "BinaryExpression") return smallArithmetic(context, node, depth);
  if (node.type !== "MemberExpression" && node.type !== "IndexExpression") return undefined;
  const name = fieldName(node);
  if (name !== undefined && isReceiver(context, node.base)) {
    // A view would run `__index` here, and again if the guess fails.
    return { js: b.logical(b.member(b.self(), "_direct"), "&&", b.member(b.self(), `$${name}`)), type: types.ANY };
  }
  const owner = peek(context, node.base, depth + 1);
  if (!owner) return undefined;
  if (name !== undefined) return { js: b.optionalMembers(owner.js, `$${name}`), type: types.ANY };
  const key = peek(context, (node as Lua.IndexExpression).index, depth + 1);
  return key && { js: peekItem(context, owner.js, key), type: types.ANY };
}

/** Such as the `i - 1` of `list[i - 1]`, where JavaScript's own operator is exact. */
function smallArithmetic(context: Context, node: Lua.BinaryExpression, depth: number): Lowered | undefined {
  const left = peek(context, node.left, depth + 1);
  const right = left?.type.kind === "integer" ? peek(context, node.right, depth + 1) : undefined;
  if (!left || !right) return undefined;
  const type = types.binaryType(node.operator, left.type, right.type);
  const js = type.kind === "integer" ? typedArithmetic(context, node.operator, left, right, type) : undefined;
  return js && { js, type };
}
