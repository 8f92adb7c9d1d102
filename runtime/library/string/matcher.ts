import { dialect, fail, substring, type Value } from "../../core";
import { END } from "./byte-sets";
import { Kind, type Item, type Pattern } from "./pattern";

const MAX_DEPTH = 200;
/** Lua 5.1 has no limit but its C stack. */
const MAX_DEPTH_IN_5_1 = 5000;
const MATCH_START = 64;

/** Where each capture of the latest match starts and ends, then where the match itself starts. */
const bounds = /* @__PURE__ */ new Int32Array(65);

function deeper(depth: number): number {
  if (depth >= MAX_DEPTH && (dialect.version !== "5.1" || depth >= MAX_DEPTH_IN_5_1)) fail("pattern too complex");
  return depth + 1;
}

function balancedEnd(subject: string, at: number, pair: string): number {
  const open = pair.charCodeAt(0);
  const close = pair.charCodeAt(1);
  if (at >= subject.length || subject.charCodeAt(at) !== open) return -1;
  for (let level = 1; ++at < subject.length;) {
    const byte = subject.charCodeAt(at);
    if (byte === close) {
      if (--level === 0) return at + 1;
    } else if (byte === open) level++;
  }
  return -1;
}

/** Where the match of `item` and all after it ends, or -1. `depth` counts as Lua's recursion would. */
function matchFrom(item: Item, subject: string, at: number, depth: number): number {
  const length = subject.length;
  for (; ; item = item.next) {
    const set = item.set;
    switch (item.kind) {
      case Kind.Done:
        return at;
      case Kind.Text: {
        const text = item.text;
        if (at + text.length > length) return -1;
        for (let i = 0; i < text.length; i++) if (subject.charCodeAt(at++) !== text.charCodeAt(i)) return -1;
        break;
      }
      case Kind.One:
        if (at >= length || set[subject.charCodeAt(at++)] === 0) return -1;
        break;
      case Kind.Optional:
        if (at < length && set[subject.charCodeAt(at)] === 1) {
          const end = matchFrom(item.next, subject, at + 1, deeper(depth));
          if (end >= 0) return end;
        }
        break;
      case Kind.Longest:
      case Kind.Possessive: {
        const from = at;
        const least = at + item.number;
        while (at < length && set[subject.charCodeAt(at)] === 1) at++;
        if (at < least) return -1;
        if (at > from) depth = deeper(depth);
        if (item.kind === Kind.Possessive) break;
        for (const follows = item.next.first; at > least; at--) {
          if (follows[at < length ? subject.charCodeAt(at) : END] === 0) continue;
          const end = matchFrom(item.next, subject, at, depth);
          if (end >= 0) return end;
        }
        break;
      }
      case Kind.Shortest:
        if (at < length && set[subject.charCodeAt(at)] === 1) depth = deeper(depth);
        for (const follows = item.next.first; at < length; at++) {
          const byte = subject.charCodeAt(at);
          if (set[byte] === 0) break;
          if (follows[byte] === 0) continue;
          const end = matchFrom(item.next, subject, at, depth);
          if (end >= 0) return end;
        }
        break;
      case Kind.Mark:
        bounds[item.number] = at;
        depth = deeper(depth);
        break;
      case Kind.End:
        return at === length ? at : -1;
      case Kind.Balanced:
        if ((at = balancedEnd(subject, at, item.text)) < 0) return -1;
        break;
      case Kind.Frontier:
        if (set[at > 0 ? subject.charCodeAt(at - 1) : 0] === 1) return -1;
        if (set[at < length ? subject.charCodeAt(at) : 0] === 0) return -1;
        break;
      case Kind.Reference: {
        const text = subject.slice(bounds[item.number], bounds[item.number + 1]);
        if (!subject.startsWith(text, at)) return -1;
        at += text.length;
        break;
      }
      default:
        fail(item.text);
    }
  }
}

/** Where the first match from `at` on ends, or -1. A match that ends at `rejectedEnd` does not count. */
export function search(pattern: Pattern, subject: string, at: number, rejectedEnd: number): number {
  const { start, prefix, isAnchored } = pattern;
  const first = start.first;
  const length = subject.length;
  for (; at <= length; at++) {
    if (!isAnchored) {
      // A near match is found sooner here than by a call to `indexOf`.
      const near = prefix === "" ? length : Math.min(length, at + 8);
      while (at < near && first[subject.charCodeAt(at)] === 0) at++;
      if (at === near && prefix !== "" && (at = subject.indexOf(prefix, at)) < 0) break;
    }
    const end = matchFrom(start, subject, at, 1);
    if (end >= 0 && end !== rejectedEnd) {
      bounds[MATCH_START] = at;
      return end;
    }
    if (isAnchored) break;
  }
  return -1;
}

export function matchStart(): number {
  return bounds[MATCH_START];
}

/** A capture of the latest match, which ended at `end`. Without captures, the first is the whole match. */
export function capture(pattern: Pattern, subject: string, index: number, end: number): string | number {
  if (pattern.captures.length === 0) return substring(subject, bounds[MATCH_START], end);
  const kind = pattern.captures[index];
  if (kind === "text") return substring(subject, bounds[2 * index], bounds[2 * index + 1]);
  return kind === "position" ? bounds[2 * index] + 1 : fail("unfinished capture");
}

/** Adds every capture of the latest match to `values`. */
export function withCaptures(values: Value[], pattern: Pattern, subject: string): Value[] {
  for (let i = 0; i < pattern.captures.length; i++) values.push(capture(pattern, subject, i, 0));
  return values;
}

export function captures(pattern: Pattern, subject: string, end: number): Value | Value[] {
  const count = pattern.captures.length;
  const first = capture(pattern, subject, 0, end);
  if (count < 2) return first;
  const second = capture(pattern, subject, 1, end);
  if (count === 2) return [first, second];
  return count === 3 ? [first, second, capture(pattern, subject, 2, end)] : withCaptures([], pattern, subject);
}
