// Positions and comments travel through escodegen as marked identifiers, which `src/emit/` takes out of the text.
// escodegen's own source maps would make printing over ten times slower.
import type * as JS from "estree";
import * as b from "./builders";

/** A place that calls or can raise. */
export interface Site {
  offset: number;
  /** Operation, call or tail call. */
  kind: "o" | "c" | "t";
  /** As `runtime/core/sites.ts` reads them. */
  operands: string[];
}

export type Mark =
  | { type: "site" | "siteAfterCall"; site: Site }
  | { type: "statement"; offset: number }
  | { type: "functionStart" | "functionEnd"; offset: number }
  | { type: "comment"; text: string; isTrailing: boolean }
  | { type: "blank" }
  | { type: "lineBreak" };

export const MARK_START = "\x01";
export const MARK_END = "\x02";
/** Between its ends, a mark has its place in the list as four bytes of seven bits, each with the top bit set. */
export const MARK_LENGTH = 6;

function digit(bits: number): number {
  return 0x80 | (bits & 0x7f);
}

function markText(index: number): string {
  return String.fromCharCode(1, digit(index), digit(index >> 7), digit(index >> 14), digit(index >> 21), 2);
}

/** The place in the list of the mark that starts at `start`. */
export function markIndexAt(text: string, start: number): number {
  let index = 0;
  for (let at = start + MARK_LENGTH - 2; at > start; at--) index = (index << 7) | (text.charCodeAt(at) & 0x7f);
  return index;
}

export class Marks {
  readonly list: Mark[] = [];

  private text(mark: Mark): string {
    return markText(this.list.push(mark) - 1);
  }

  /** A callee's or a property's name, where the engine places the call or the access. */
  name(name: string, site: Site): JS.Identifier {
    return b.id(this.text({ type: "site", site }) + name);
  }

  /** An extra last argument of `f(…)`, which vanishes and marks the call in `f(…)(…)`. */
  afterCall(site: Site): JS.Identifier {
    return b.id(this.text({ type: "siteAfterCall", site }));
  }

  /** A variable after which a long line goes on in the next. */
  beforeLineBreak(name: string): JS.Identifier {
    return b.id(name + this.text({ type: "lineBreak" }));
  }

  /** A line of its own. It may also stand among a class's methods or an object's properties. */
  line<Node = JS.Statement>(mark: Mark): Node {
    return b.id(this.text(mark)) as Node;
  }
}
