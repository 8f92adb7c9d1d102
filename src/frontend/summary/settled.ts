// Values that the analysis need not follow. An edit that changes only these leaves a file's instructions as they were.
import type * as Lua from "../ast";
import type { Scopes } from "../scopes";
import { lastName, pathOf } from "../spelling";
import { Fixed, LIFETIME_NAMES } from "./instructions";

const NUMBER_CELLS: readonly number[] = [Fixed.Small, Fixed.Integer, Fixed.Float];
const ARITHMETIC = /^(for|__(add|sub|mul|idiv|mod|unm))$/;
const REPORTERS: ReadonlySet<string | undefined> = new Set(
  "print error warn assert io.write io.stderr.write".split(" "),
);
const DEEPEST_MESSAGE = 16;

/** The cell for an operation on numbers that are written out, if it gives a number. */
export function numberFrom(event: string, left: number, right: number): Fixed | undefined {
  if (!NUMBER_CELLS.includes(left) || !NUMBER_CELLS.includes(right)) return undefined;
  if (event === "__div" || event === "__pow") return Fixed.Float;
  if (!ARITHMETIC.test(event)) return undefined;
  return left === Fixed.Float || right === Fixed.Float ? Fixed.Float : Fixed.Integer;
}

/** The strings that a call seems to show to a person. Leaving a string unlisted is correct whatever the call does. */
export function messagesOf({ base, arguments: args }: Lua.CallExpression, scopes: Scopes): Lua.StringLiteral[] {
  const name = pathOf(base, scopes);
  return REPORTERS.has(name) ? args.slice(Number(name === "assert")).flatMap((value) => piecesOf(value, 0)) : [];
}

function piecesOf(node: Lua.Expression, depth: number): Lua.StringLiteral[] {
  if (node.type === "StringLiteral")
    return node.value.startsWith("__") || LIFETIME_NAMES.includes(node.value) ? [] : [node];
  return depth === DEEPEST_MESSAGE ? [] : partsOf(node).flatMap((part) => piecesOf(part, depth + 1));
}

function partsOf(node: Lua.Expression): Lua.Expression[] {
  if (node.type === "ParenthesizedExpression") return [node.expression];
  if (node.type === "BinaryExpression" || node.type === "LogicalExpression") return [node.left, node.right];
  if (node.type !== "CallExpression" || node.base.type !== "MemberExpression" || lastName(node.base) !== "format")
    return [];
  return [node.base.base, ...node.arguments];
}
