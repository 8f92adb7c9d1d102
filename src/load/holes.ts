// The literals that a local variable can stand for, with no change in any result or message.
import type * as Lua from "../frontend/ast";
import { walk } from "../frontend/walk";

const COMPARISON = /^([=~<>]=|[<>])$/;
const BITWISE = /^([&|~]|<<|>>)$/;

export interface Hole {
  end: number;
  /** It is a whole key, as in `t[300]`. Messages tell some small numbers there from the rest. */
  isKey: boolean;
}

/** By their offsets. Lua names a string constant in some messages, and what it folds decides other names. */
export function holesIn(chunk: Lua.Chunk): Map<number, Hole> {
  const fixed = new Set<Lua.Node>();
  const keys = new Set<Lua.Node>();
  const fix = (root: Lua.Node): void =>
    walk(root, (node) => {
      fixed.add(node);
      return node.type === "BinaryExpression" || node.type === "LogicalExpression" || node.type === "UnaryExpression";
    });
  const operand = (node: Lua.Expression, operator: string): void => {
    const isRefused = node.type === "NumericLiteral" && (operator === "#" || (node.isFloat && BITWISE.test(operator)));
    if (isRefused || node.type === "LogicalExpression" || (node.type === "StringLiteral" && operator !== ".."))
      fix(node);
  };
  const holes = new Map<number, Hole>();
  walk(chunk, (node) => {
    switch (node.type) {
      case "NumericLiteral":
      case "StringLiteral":
        if (!fixed.has(node)) holes.set(node.range[0], { end: node.range[1], isKey: keys.has(node) });
        return;
      case "IndexExpression":
        if (node.index.type === "NumericLiteral") keys.add(node.index);
        else fix(node.index);
        return fix(node.base);
      case "MemberExpression":
      case "CallExpression":
        return fix(node.base);
      case "TableKey":
        return fix(node.key);
      case "LocalStatement":
        return node.variables.some(({ attribute }) => attribute) ? node.init.forEach(fix) : undefined;
      case "ForGenericStatement":
        return node.iterators.forEach(fix);
      case "ForNumericStatement":
        return node.step ? fix(node.step) : undefined;
      case "UnaryExpression":
        return node.operator === "not" ? undefined : operand(node.argument, node.operator);
      case "BinaryExpression":
        if (!COMPARISON.test(node.operator)) for (const side of [node.left, node.right]) operand(side, node.operator);
    }
  });
  return holes;
}
