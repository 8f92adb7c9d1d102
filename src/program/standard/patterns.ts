// Lua's patterns on constant strings, for the plain ones that a regular expression matches in the same way.

const CLASSES: Record<string, string | undefined> = {
  a: "A-Za-z",
  d: "0-9",
  l: "a-z",
  s: " ",
  u: "A-Z",
  w: "A-Za-z0-9",
};
const REPEATS: Record<string, string> = { "*": "*", "+": "+", "-": "*?", "?": "?" };

/** Each one multiplies the time that a match can take by the subject's length. */
const MOST_REPEATS = 3;

/** A bracket, or else a set or one character, and how it repeats. */
const ITEM = /([()])|(\[\^?(?:%.|[^%\]])+\]|%.|[^%[])([*+?-]?)/gy;
const SET_ITEM = /%.|(\w)-(\w)|./g;

const literal = (character: string): string => `\\x${character.charCodeAt(0).toString(16)}`;

/** What stands for a character or a `%` item between a regular expression's brackets. */
function member(item: string): string | undefined {
  if (item.length === 1) return literal(item);
  return /[A-Za-z0-9]/.test(item[1]) ? CLASSES[item[1]] : literal(item[1]);
}

function setOf(item: string): string | undefined {
  if (item === ".") return ".";
  if (item[0] !== "[") return member(item) && `[${member(item)}]`;
  const isNegated = item[1] === "^";
  const items = [...item.slice(isNegated ? 2 : 1, -1).matchAll(SET_ITEM)];
  const members = items.map(([text, low, high], i) => {
    if (low !== undefined) return low <= high ? text : undefined;
    return text === "-" && i > 0 && i < items.length - 1 ? undefined : member(text);
  });
  return items.length === 0 || members.includes(undefined) ? undefined : `[${isNegated ? "^" : ""}${members.join("")}]`;
}

/** Both the pattern and its subjects must be printable ASCII. Undefined for a pattern that is not plain, or not valid. */
export function expressionOf(pattern: string): RegExp | undefined {
  let source = pattern[0] === "^" ? "^" : "";
  const body = pattern.slice(source.length);
  let [length, depth, repeats] = [0, 0, 0];
  for (const [text, bracket, item, repeat] of body.matchAll(ITEM)) {
    length += text.length;
    const part = bracket ?? (text === "$" && length === body.length ? "$" : setOf(item));
    if (bracket) depth += bracket === "(" ? 1 : -1;
    if (repeat) repeats++;
    if (part === undefined || depth < 0) return undefined;
    source += part + (REPEATS[repeat] ?? "");
  }
  const isPlain = length === body.length && depth === 0 && repeats <= MOST_REPEATS && !source.includes("()");
  return isPlain ? new RegExp(source, "g") : undefined;
}

/** The results of `string.match`, which are none if it fails. */
export function match(subject: string, pattern: string): string[] | undefined {
  const found = expressionOf(pattern)?.exec(subject);
  if (found === undefined) return undefined;
  return found === null ? [] : found.slice(Number(found.length > 1));
}

export function gsub(subject: string, pattern: string, template: string): string | undefined {
  const expression = expressionOf(pattern);
  if (!expression) return undefined;
  let [result, copied, isKnown] = ["", 0, true];
  for (const found of subject.matchAll(expression)) {
    // The versions differ on an empty match that follows another.
    isKnown &&= found[0] !== "" || template === "";
    const replacement = template.replace(/%(.?)/g, (_, item: string) => {
      const capture = item === "%" ? item : /\d/.test(item) ? found[Number(item)] : undefined;
      isKnown &&= capture !== undefined;
      return capture ?? "";
    });
    result += subject.slice(copied, found.index) + replacement;
    copied = found.index + found[0].length;
  }
  return isKnown ? result + subject.slice(copied) : undefined;
}
