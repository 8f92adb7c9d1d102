// What lowering tells the printer beside the code: positions, comments and blank lines.
import type * as JS from "estree";

/** A place that calls or can raise. */
export interface Site {
  offset: number;
  /** Operation, call or tail call. */
  kind: "o" | "c" | "t";
  /** As `runtime/core/sites.ts` reads them. */
  operands: string[];
}

declare module "estree" {
  interface BaseNodeWithoutComments {
    site?: Site;
  }
}

export type Mark =
  | { type: "statement"; offset: number }
  | { type: "functionStart" | "functionEnd"; offset: number }
  | { type: "comment"; text: string; isTrailing: boolean }
  | { type: "blank" }
  /** Elements or properties that are printed already. */
  | { type: "printed"; lines: string[] };

export interface MarkNode {
  type: "Mark";
  mark: Mark;
}

export function isMarkNode(node: { type: string } | null): node is MarkNode {
  return node?.type === "Mark";
}

/** A line of its own. It may also stand among a class's members, a literal's items or a switch's cases. */
export function markNode<Node = JS.Statement>(mark: Mark): Node {
  return { type: "Mark", mark } as Node;
}

/** A callee's or a property's name, where the engine places the call or the access. */
export function named(name: string, site: Site): JS.Identifier {
  return { type: "Identifier", name, site };
}

/** The printer puts the site where engines place this kind of node. */
export function at<Node extends JS.CallExpression | JS.MemberExpression | JS.ForOfStatement>(
  node: Node,
  site: Site,
): Node {
  node.site = site;
  return node;
}
