// What error messages call a value.
import type * as Lua from "../../frontend/ast";
import { alwaysGivesRight, foldedConstant } from "../../frontend/folding";
import type { Context } from "../context";
import type { Site } from "../../javascript/marks";

/** A name is a C string to Lua. The escaped characters are the site table's own. */
function quoted(kind: string, name: string): string {
  if (/^[\w ]*$/.test(name)) return kind + name;
  const escaped = (character: string): string => `%${character.charCodeAt(0).toString(16).padStart(2, "0")}`;
  return kind + name.replace(/\0.*/s, "").replace(/[|,%\x01-\x1f]/g, escaped);
}

function describeIndex(context: Context, index: Lua.Expression): string {
  const key = foldedConstant(index, context.scopes);
  if (typeof key === "string") return quoted("f", key);
  // Lua 5.4 has an instruction of its own for such an index.
  const isByte = typeof key === "object" && !key.isFloat && key.value >= 0 && key.value <= 255;
  return isByte && context.file.analysis.version === "5.4" ? "finteger index" : "f?";
}

export function describe(context: Context, node: Lua.Expression): string {
  switch (node.type) {
    case "Identifier": {
      const variable = context.scopes.variableOf(node);
      const constant = variable?.isConstant ? foldedConstant(node, context.scopes) : undefined;
      if (constant !== undefined) return typeof constant === "string" ? quoted("c", constant) : "";
      return (!variable ? "g" : variable.owner === context.scope ? "l" : "u") + node.name;
    }
    case "MemberExpression": {
      const isGlobal = node.base.type === "Identifier" && node.base.name === "_ENV";
      return (node.indexer === ":" ? "m" : isGlobal ? "g" : "f") + node.identifier.name;
    }
    case "IndexExpression":
      return describeIndex(context, node.index);
    case "LogicalExpression":
      return alwaysGivesRight(node, context.scopes) ? describe(context, node.right) : "";
    case "StringLiteral":
      return quoted("c", node.value);
    default:
      return "";
  }
}

export function siteOf(context: Context, offset: number, ...operands: Lua.Expression[]): Site {
  return { offset, kind: "o", operands: operands.map((operand) => describe(context, operand)) };
}

/** For where a string constant is never at fault, or never named. */
export function siteWithoutConstants(context: Context, offset: number, ...pieces: Lua.Expression[]): Site {
  const operands = pieces.map((piece) => (piece.type === "StringLiteral" ? "" : describe(context, piece)));
  return { offset, kind: "o", operands };
}
