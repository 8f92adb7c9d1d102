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
  interface BaseExpression {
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

export function markNode<Node>(mark: Mark): Node {
  return { type: "Mark", mark } as Node;
}

export class Marks {
  /** A callee's or a property's name, where the engine places the call or the access. */
  name(name: string, site: Site): JS.Identifier {
    return { type: "Identifier", name, site };
  }

  /** The printer puts the site where engines place this kind of expression. */
  at<Node extends JS.CallExpression | JS.MemberExpression>(node: Node, site: Site): Node {
    node.site = site;
    return node;
  }

  /** A line of its own. It may also stand among a class's members, a literal's items or a switch's cases. */
  line<Node = JS.Statement>(mark: Mark): Node {
    return markNode(mark);
  }
}
