// Turns a pattern into a chain of items. A malformed part raises only when a match reaches it, as in Lua.
import { dialect } from "../../core";
import { addAll, byteSet, isClassLetter, overlap, setOfByte, type ByteSet } from "./byte-sets";

const MAX_CAPTURES = 32;

export const enum Kind {
  Done,
  Text,
  One,
  Optional,
  Longest,
  /** `Longest` where giving a byte back could not help. */
  Possessive,
  Shortest,
  /** Either end of a capture. */
  Mark,
  End,
  Balanced,
  Frontier,
  Reference,
  Malformed,
}

export class Item {
  next: Item = this;
  /** What the subject must hold here for the rest of the pattern, from this item on, to match. */
  first: ByteSet;

  constructor(
    readonly kind: Kind,
    readonly set: ByteSet,
    /** The bytes of `Text`, the pair of `Balanced`, or the message of `Malformed`. */
    readonly text: string,
    /** The fewest repetitions, or an index into the bounds of the captures. */
    readonly number: number,
  ) {
    this.first = set;
  }
}

export interface Pattern {
  start: Item;
  isAnchored: boolean;
  /** Text that every match begins with. */
  prefix: string;
  /** The prefix is all there is to it. */
  isLiteral: boolean;
  captures: ("text" | "position" | "unfinished")[];
}

type Draft = [kind: Kind, set: ByteSet, text: string, number: number];

function draft(kind: Kind, set = byteSet(""), text = "", number = 0): Draft {
  return [kind, set, text, number];
}

/** Where the single-byte class at `start` ends, or -1. */
function classEnd(source: string, start: number): number {
  if (source[start] === "%") return start + 1 < source.length ? start + 2 : -1;
  if (source[start] !== "[") return start + 1;
  let at = source[start + 1] === "^" ? start + 2 : start + 1;
  do {
    if (at >= source.length) return -1;
    at += source[at] === "%" ? 2 : 1;
  } while (source[at] !== "]");
  return at + 1;
}

class Parser {
  readonly drafts: Draft[] = [];
  readonly captures: Pattern["captures"] = [];

  constructor(
    private readonly source: string,
    private at: number,
  ) {}

  parse(): void {
    while (this.at < this.source.length) {
      const problem = this.parseItem();
      if (problem) return void this.drafts.push(draft(Kind.Malformed, undefined, problem));
    }
  }

  /** Gives the error message if the item is malformed. */
  private parseItem(): string | void {
    const { source, at, captures } = this;
    const escaped = source[at] === "%" ? source.charAt(at + 1) : "";
    if (source[at] === "(") {
      if (captures.length === MAX_CAPTURES) return "too many captures";
      const isPosition = source[at + 1] === ")";
      const index = captures.push(isPosition ? "position" : "unfinished") - 1;
      return this.add(isPosition ? 2 : 1, draft(Kind.Mark, undefined, "", 2 * index));
    }
    if (source[at] === ")") {
      const index = captures.lastIndexOf("unfinished");
      if (index < 0) return "invalid pattern capture";
      captures[index] = "text";
      return this.add(1, draft(Kind.Mark, undefined, "", 2 * index + 1));
    }
    if (source[at] === "$" && at + 1 === source.length) return this.add(1, draft(Kind.End, byteSet("$")));
    if (escaped === "b") {
      if (at + 3 < source.length) {
        return this.add(4, draft(Kind.Balanced, setOfByte(source[at + 2]), source.slice(at + 2, at + 4)));
      }
      return dialect.level === 51 ? "unbalanced pattern" : "malformed pattern (missing arguments to '%b')";
    }
    if (escaped >= "0" && escaped <= "9") {
      const capture = captures[Number(escaped) - 1] ?? "unfinished";
      if (capture === "unfinished") return "invalid capture index" + (dialect.level === 51 ? "" : " %" + escaped);
      // No text equals a position.
      if (capture === "position") return this.add(2, draft(Kind.One, byteSet("$")));
      return this.add(2, draft(Kind.Reference, undefined, "", 2 * Number(escaped) - 2));
    }
    return this.parseClass(escaped === "f");
  }

  private parseClass(isFrontier: boolean): string | void {
    const source = this.source;
    const start = isFrontier ? (this.at += 2) : this.at;
    if (isFrontier && source[start] !== "[") return "missing '[' after '%f' in pattern";
    const end = classEnd(source, start);
    if (end < 0) return `malformed pattern (${source[start] === "%" ? "ends with '%'" : "missing ']'"})`;
    const text = source.slice(start, end);
    const set = byteSet(text === "$" ? "%$" : text);
    const suffix = source[end];
    if (isFrontier) return this.add(text.length, draft(Kind.Frontier, set));
    if (suffix === "?") return this.add(text.length + 1, draft(Kind.Optional, set));
    if (suffix === "-") return this.add(text.length + 1, draft(Kind.Shortest, set));
    if (suffix === "*" || suffix === "+") {
      return this.add(text.length + 1, draft(Kind.Longest, set, "", suffix === "+" ? 1 : 0));
    }
    const isLiteral = text[0] === "%" ? !isClassLetter(text[1]) : text.length === 1 && text !== ".";
    if (!isLiteral) return this.add(text.length, draft(Kind.One, set));
    const previous = this.drafts.at(-1);
    if (previous?.[0] !== Kind.Text) return this.add(text.length, draft(Kind.Text, set, source[end - 1]));
    previous[2] += source[end - 1];
    this.at = end;
  }

  private add(length: number, item: Draft): void {
    this.drafts.push(item);
    this.at += length;
  }
}

function link([kind, set, text, number]: Draft, next: Item): Item {
  const isRepeated = kind === Kind.Longest || kind === Kind.Shortest;
  const isPossessive = kind === Kind.Longest && (next.kind === Kind.Done || !overlap(set, next.first));
  const item = new Item(isPossessive ? Kind.Possessive : kind, set, text, number);
  item.next = next;
  if (kind === Kind.Mark || kind === Kind.Frontier) item.first = next.first;
  else if (kind === Kind.Optional || (isRepeated && number === 0)) {
    item.first = next.first === set || next.first === byteSet("") ? next.first : addAll(set.slice(), next.first);
  }
  return item;
}

export function compilePattern(text: string): Pattern {
  const source = dialect.level === 51 ? text.split("\0", 1)[0] : text;
  const isAnchored = source[0] === "^";
  const parser = new Parser(source, isAnchored ? 1 : 0);
  parser.parse();
  const start = parser.drafts.reduceRight((next, item) => link(item, next), new Item(...draft(Kind.Done)));
  const leading = parser.drafts.find(([kind]) => kind !== Kind.Mark);
  const prefix = leading?.[0] === Kind.Text ? leading[2] : "";
  const isLiteral = prefix !== "" && !isAnchored && parser.drafts.length === 1;
  return { start, isAnchored, prefix, isLiteral, captures: parser.captures };
}
