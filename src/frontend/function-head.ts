import type { FunctionDeclaration } from "./ast";
import type { Source } from "./source";

const BLANKS_AND_COMMENTS = /(?:\s|--\[(=*)\[[^]*?\]\1\]|--[^\r\n]*)*/y;

/** The offset of the parenthesis that opens a function's parameters. */
export function parametersStart({ identifier, range }: FunctionDeclaration, { text }: Source): number {
  BLANKS_AND_COMMENTS.lastIndex = identifier ? identifier.range[1] : range[0] + "function".length;
  return BLANKS_AND_COMMENTS.test(text) ? BLANKS_AND_COMMENTS.lastIndex : range[0];
}

/** Where Lua says that a function is defined: a `function` statement at its keyword, any other at its parameters. */
export function definedAt(node: FunctionDeclaration, source: Source): number {
  return node.identifier && !node.isLocal ? node.range[0] : parametersStart(node, source);
}
