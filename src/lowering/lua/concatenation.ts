// `a .. b .. c`, as a template where every piece is known to be text.
import type * as JS from "estree";
import type * as Lua from "../../frontend/ast";
import * as b from "../../javascript/builders";
import type { Context, Lowered } from "../context";
import * as types from "../types/types";
import { lowerExpression } from "./expressions";
import { siteWithoutConstants } from "./operand-names";
import { binarySite } from "./operators";
import { boxed } from "./values";

/** The printer cannot wrap a template, and parsers recurse on a sum. */
const LONGEST_TEMPLATE = 80;
const LONGEST_SUM = 100;

export function lowerConcatenation(context: Context, node: Lua.BinaryExpression): Lowered {
  const nodes = [node.left];
  let last = node;
  // Each step of a concatenation that may yield is an operation of its own.
  for (
    ;
    last.right.type === "BinaryExpression" && last.right.operator === ".." && !context.operationsYield;
    last = last.right
  ) {
    nodes.push(last.right.left);
  }
  nodes.push(last.right);
  const pieces = nodes.map((piece) => lowerExpression(context, piece));
  if (!pieces.every(({ type }) => types.isText(type))) {
    const site = siteWithoutConstants(context, binarySite(context, last).offset, ...nodes);
    const values = pieces.map((piece) => boxed(context, piece));
    return { js: context.operation(values.length === 2 ? "concat" : "concatAll", values, site), type: types.ANY };
  }
  const texts = pieces.map((piece): Lowered => {
    if (piece.type.kind === "string" || types.isInteger(piece.type)) return piece;
    return { js: context.helper("numberToString", [boxed(context, piece)]), type: types.STRING };
  });
  const isShort = node.range[1] - node.range[0] <= LONGEST_TEMPLATE;
  return { js: growingString(context, nodes, texts, isShort) ?? joined(texts, isShort), type: types.STRING };
}

/** `s .. c` or `c .. s` in a loop, where a plain `+` could leave `s` a tree with a node for each character. */
function growingString(
  context: Context,
  nodes: Lua.Expression[],
  texts: Lowered[],
  isShort: boolean,
): JS.Expression | undefined {
  const grows = (i: number): boolean => {
    const node = nodes.at(i)!;
    return (
      node.type === "Identifier" &&
      texts.at(i)!.type.kind === "string" &&
      !!context.scopes.variableOf(node)?.isReassigned
    );
  };
  if (context.loop === undefined) return undefined;
  if (grows(0)) return context.helper("joinTexts", [texts[0].js, joined(texts.slice(1), isShort)]);
  return grows(-1) ? context.helper("joinTexts", [joined(texts.slice(0, -1), isShort), texts.at(-1)!.js]) : undefined;
}

function isPlainText({ js }: Lowered): boolean {
  return js.type === "Literal" && typeof js.value === "string" && /^[\0-\x7f]*$/.test(js.value);
}

function joined(texts: Lowered[], isShort: boolean): JS.Expression {
  const isString = ({ type }: Lowered): boolean => type.kind === "string";
  if (texts.length === 1 && isString(texts[0])) return texts[0].js;
  if (isShort && (texts.some(isPlainText) || !texts.every(isString)))
    return b.template(texts.map((text) => (isPlainText(text) ? ((text.js as JS.Literal).value as string) : text.js)));
  const parts = texts.map(({ js }) => js);
  if (parts.length > LONGEST_SUM) return b.call(b.member(b.array(parts), "join"), [b.string("")]);
  return (texts.slice(0, 2).some(isString) ? parts : [b.string(""), ...parts]).reduce((left, right) =>
    b.binary(left, "+", right),
  );
}
