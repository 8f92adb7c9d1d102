// Which classes a file asks for the instances of. Listing an instance costs more than making it, so only those do.
import type { Chunk, Expression, Node } from "../../ast";
import { walk } from "../../walk";
import type { Recognition } from "..";
import type { Bindings } from "../keywords";

/** Stands for a class that the source does not name. */
const ANY_CLASS = "*";

const LISTING_WORD = /^(GetInstances|removeClass)$/;

/** The last names of the expressions that are given to `GetInstances` and `removeClass`. */
export function listedClassesOf(chunk: Chunk, scopes: Bindings, { classes, keywords }: Recognition): string[] {
  const listed = new Set<string>();
  const called = new Set<Node>();
  const nameOf = (node: Expression | undefined): string | undefined => {
    if (node?.type === "MemberExpression") return node.identifier.name;
    if (node?.type !== "Identifier") return undefined;
    const variable = scopes.variableOf(node);
    if (variable) return variable.isReassigned ? undefined : nameOf(variable.init);
    return node.name === "this" ? classes[0]?.name : node.name;
  };
  walk(chunk, (node) => {
    if (node.type === "CallExpression") {
      const { base } = node;
      const isMethod = base.type === "MemberExpression" && base.indexer === ":" && wordOf(base) === "GetInstances";
      if (!isMethod && keywords?.lavaName(base) !== "removeClass") return;
      called.add(base);
      listed.add(nameOf(isMethod ? base.base : node.arguments[0]) ?? ANY_CLASS);
    } else if (!called.has(node) && LISTING_WORD.test(wordOf(node))) {
      listed.add(ANY_CLASS);
    }
  });
  return [...listed];
}

function wordOf(node: Node): string {
  if (node.type === "MemberExpression") return node.identifier.name;
  return node.type === "Identifier" ? node.name : node.type === "StringLiteral" ? node.value : "";
}
