// The shapes of lua-class's statements. Recognition and lowering match them with the same functions.
import type { CallExpression, Expression, FunctionDeclaration, Node, TableField } from "../../ast";

/** The name of the global that an expression is, directly or through locals that never change. */
export type GlobalNameOf = (expression: Expression) => string | undefined;

export interface DeclarationSyntax {
  /** `class "B"` */
  head: CallExpression;
  /** `extends "A"`, which Lua reads as a statement of its own. */
  extension: CallExpression | undefined;
  /** The call that passes the body, unless there is none. */
  completion: CallExpression | undefined;
}

/** `keyword (subject) (block)`, the shape of `namespace`, `switch` and a class with no parent. */
export interface BlockSyntax {
  head: CallExpression;
  block: Expression;
}

export function matchKeyword(
  node: Node | undefined,
  keyword: string,
  nameOf: GlobalNameOf,
): CallExpression | undefined {
  return node?.type === "CallExpression" && nameOf(node.base) === keyword ? node : undefined;
}

export function matchBlock(node: Node | undefined, keyword: string, nameOf: GlobalNameOf): BlockSyntax | undefined {
  if (node?.type !== "CallExpression" || node.arguments.length !== 1) return undefined;
  const head = matchKeyword(node.base, keyword, nameOf);
  return head && { head, block: node.arguments[0] };
}

/** The call that a statement, or a positional entry of a namespace block, consists of. */
export function callOf(item: Node | undefined): CallExpression | undefined {
  if (item?.type === "CallStatement") return item.expression;
  return item?.type === "TableValue" && item.value.type === "CallExpression" ? item.value : undefined;
}

/** Matches a declaration that starts at `item`. With an `extension` it takes `next` as well. */
export function matchDeclaration(
  item: Node,
  next: Node | undefined,
  nameOf: GlobalNameOf,
): DeclarationSyntax | undefined {
  const call = callOf(item);
  const whole = matchBlock(call, "class", nameOf);
  if (whole) return { head: whole.head, extension: undefined, completion: call };
  const head = matchKeyword(call, "class", nameOf);
  if (!head) return undefined;
  const rest = callOf(next);
  const extended = matchBlock(rest, "extends", nameOf);
  if (extended) return { head, extension: extended.head, completion: rest };
  return { head, extension: matchKeyword(rest, "extends", nameOf), completion: undefined };
}

/** The text of a call's only argument, when that is a string literal. */
export function literalArgument(call: CallExpression): string | undefined {
  const [argument] = call.arguments;
  return call.arguments.length === 1 && argument.type === "StringLiteral" ? argument.value : undefined;
}

/** A field's key, when it is a string that the source shows. */
export function fieldName(field: TableField): string | undefined {
  if (field.type === "TableKeyString") return field.key.name;
  return field.type === "TableKey" && field.key.type === "StringLiteral" ? field.key.value : undefined;
}

/** `a.b.C` as the dotted name that the DSL would look up. */
export function dottedName(expression: Expression, nameOf: GlobalNameOf): string | undefined {
  let suffix = "";
  for (let part = expression; ; part = part.base) {
    const root = nameOf(part);
    if (root !== undefined) return root + suffix;
    if (part.type !== "MemberExpression" || part.indexer !== ".") return undefined;
    suffix = `.${part.identifier.name}${suffix}`;
  }
}

/** Whether a function of a class's body is written as a method, rather than as a static one. Either form is exact. */
export function takesSelf(name: string, { parameters: [first] }: FunctionDeclaration): boolean {
  if (first === undefined) return true;
  return first.type === "Identifier" && (name === "constructor" || /^(self|this|_)$/.test(first.name));
}
