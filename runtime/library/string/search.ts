import {
  argumentError,
  checkString,
  dialect,
  fail,
  flattened,
  index,
  isTable,
  none,
  one,
  optionalIndex,
  partOf,
  toText,
  truthy,
  typeError,
  typeName,
  type LuaFunction,
  type Results,
  type Table,
  type Value,
} from "../../core";
import { CompileCache } from "./cache";
import { capture, captures, matchStart, search, withCaptures } from "./matcher";
import { compilePattern, type Pattern } from "./pattern";

const MATCHES_PER_RUN = 128;
const SHORTEST_TO_SPLIT = 200;

const patterns = /* @__PURE__ */ new CompileCache(compilePattern);

/** What `find` takes a text for: `false` when it has no special bytes. */
const findPatterns = /* @__PURE__ */ new CompileCache((text) => {
  const isSpecial = /[$%(*+\-.?[^]/.test(dialect.version === "5.1" ? text.split("\0", 1)[0] : text);
  return isSpecial && patterns.get(text);
});

/** The offset that the third argument names. It is past the end when there can be no match. */
function startOffset(init: Value, length: number, name: string): number {
  const position = optionalIndex(init, 3, name, 1);
  if (position <= 0) return position === 0 ? 0 : Math.max(length + position, 0) | 0;
  if (position <= length) return position - 1;
  return dialect.level === 51 || position === length + 1 ? length : length + 1;
}

/** Replaces each `%` item of `template` by what the latest match captured. */
function expand(template: string, pattern: Pattern, subject: string, end: number): string {
  let result = "";
  let from = 0;
  for (let at = 0; at < template.length; at++) {
    if (template[at] !== "%") continue;
    result += template.substring(from, at);
    const item = ++at < template.length ? template[at] : "\0";
    const number = item.charCodeAt(0) - 48;
    from = at + 1;
    if (number === 0) result += subject.substring(matchStart(), end);
    else if (number > 0 && number <= 9) {
      if (number > 1 && number > pattern.captures.length) {
        fail(dialect.level < 53 ? "invalid capture index" : `invalid capture index %${item}`);
      }
      result += capture(pattern, subject, number - 1, end);
    } else if (item === "%" || dialect.level === 51) result += item;
    else fail("invalid use of '%' in replacement string");
  }
  return result + template.substring(from);
}

/** What a function or table gives for the latest match, or `undefined` to keep the match. */
function lookUpReplacement(
  source: LuaFunction | Table,
  pattern: Pattern,
  subject: string,
  end: number,
): string | undefined {
  let value: Value;
  if (typeof source !== "function") value = index(source, capture(pattern, subject, 0, end));
  else if (pattern.captures.length < 2) value = one(source(capture(pattern, subject, 0, end)));
  else value = one(source(...(captures(pattern, subject, end) as Value[])));
  if (typeof value === "string") return value;
  if (!truthy(value)) return undefined;
  return toText(value) ?? fail(`invalid replacement value (a ${typeName(value)})`);
}

function substitute(
  subject: string,
  pattern: Pattern,
  replacement: string | LuaFunction | Table,
  limit: number,
): Results {
  const isConstant = typeof replacement === "string" && !replacement.includes("%");
  if (isConstant && pattern.isLiteral && subject.length >= SHORTEST_TO_SPLIT && limit > subject.length) {
    const gaps = subject.split(pattern.prefix);
    return [partOf(subject, gaps.join(replacement)), gaps.length - 1];
  }
  // Since 5.3 an empty match may not follow another match directly.
  const rejectsAdjacent = dialect.level >= 53;
  let settled = "";
  let recent = "";
  let copied = 0;
  let count = 0;
  for (let at = 0, end = -1; count < limit;) {
    if ((end = search(pattern, subject, at, rejectsAdjacent ? end : -1)) < 0) break;
    const start = matchStart();
    count++;
    let text: string | undefined;
    if (typeof replacement !== "string") text = lookUpReplacement(replacement, pattern, subject, end);
    else text = isConstant ? replacement : expand(replacement, pattern, subject, end);
    if (text !== undefined) {
      recent += start > copied ? subject.substring(copied, start) + text : text;
      copied = end;
    }
    if (count % MATCHES_PER_RUN === 0) {
      settled += flattened(recent);
      recent = "";
    }
    if (pattern.isAnchored) break;
    at = end > start ? end : end + 1;
  }
  return [partOf(subject, settled + recent + subject.substring(copied)), count];
}

function checkReplacement(value: Value, count: number): string | LuaFunction | Table {
  if (typeof value === "string" || typeof value === "function" || isTable(value)) return value;
  const expected = "string/function/table";
  return (
    toText(value) ??
    (dialect.level < 54
      ? argumentError(3, "gsub", `${expected} expected`)
      : typeError(value, 3, "gsub", count, expected))
  );
}

export const searchFunctions = {
  $find(text: Value, wanted: Value, init: Value, isPlain: Value): Results {
    const subject = checkString(text, 1, "find", arguments.length);
    const source = checkString(wanted, 2, "find", arguments.length);
    const at = startOffset(init, subject.length, "find");
    if (at > subject.length) return undefined;
    const pattern = !truthy(isPlain) && findPatterns.get(source);
    if (pattern === false) {
      const start = subject.indexOf(source, at);
      return start < 0 ? undefined : [start + 1, start + source.length];
    }
    const end = search(pattern, subject, at, -1);
    if (end < 0) return undefined;
    if (pattern.captures.length === 1) return [matchStart() + 1, end, capture(pattern, subject, 0, end)];
    return withCaptures([matchStart() + 1, end], pattern, subject);
  },

  $match(text: Value, wanted: Value, init: Value): Results {
    const subject = checkString(text, 1, "match", arguments.length);
    const pattern = patterns.get(checkString(wanted, 2, "match", arguments.length));
    const end = search(pattern, subject, startOffset(init, subject.length, "match"), -1);
    return end < 0 ? undefined : captures(pattern, subject, end);
  },

  $gmatch(text: Value, wanted: Value, init: Value): Results {
    const subject = checkString(text, 1, "gmatch", arguments.length);
    const source = checkString(wanted, 2, "gmatch", arguments.length);
    const pattern = patterns.get(source[0] === "^" ? "%" + source : source);
    let at = dialect.level === 54 ? startOffset(init, subject.length, "gmatch") : 0;
    let rejectedEnd = -1;
    return {
      $gmatchStep(): Results {
        const end = search(pattern, subject, at, rejectedEnd);
        if (end < 0) return none;
        at = end > matchStart() ? end : end + 1;
        if (dialect.level >= 53) rejectedEnd = end;
        return captures(pattern, subject, end);
      },
    }.$gmatchStep;
  },

  $gsub(text: Value, wanted: Value, replacement: Value, most: Value): Results {
    const subject = checkString(text, 1, "gsub", arguments.length);
    const pattern = patterns.get(checkString(wanted, 2, "gsub", arguments.length));
    let limit = optionalIndex(most, 4, "gsub", subject.length + 1);
    // Lua 5.2 reads the limit as unsigned.
    if (limit < 0 && dialect.level === 52) limit = subject.length + 1;
    return substitute(subject, pattern, checkReplacement(replacement, arguments.length), limit);
  },
};
