// V8 keeps a sum of strings as a tree of its pieces, and a substring as a pointer into the whole. Both can hold far
// more memory than the text, so these make the plain copy that Lua would, where it pays.

/** V8 copies anything shorter by itself. */
const SHORTEST_SHARED = 13;
const LONGEST_ALWAYS_COPIED = 64;
const LONGEST_CHARACTER = 4;

/** Reading a sum flattens it, but V8 leaves out a read whose result is not stored. */
const lastRead = { byte: 0 };

export function flattened(text: string): string {
  lastRead.byte = text.charCodeAt(0) | 0;
  return text;
}

/** `a + b`. A string that grows a character at a time is flattened whenever it has grown by about a 32nd. */
export function joinTexts(a: string, b: string): string {
  const text = a + b;
  const added = Math.min(a.length, b.length);
  const { length } = text;
  return added <= LONGEST_CHARACTER && (length ^ (length - added)) > ((length >> 5) | 15) ? flattened(text) : text;
}

/** `part`, which was made from `whole`, without keeping a much larger `whole` alive. */
export function partOf(whole: string, part: string): string {
  const { length } = part;
  const isShared = length >= SHORTEST_SHARED && length < whole.length;
  return isShared && (length <= LONGEST_ALWAYS_COPIED || 4 * length < whole.length) ? ` ${part}`.slice(1) : part;
}

export function substring(text: string, start: number, end: number): string {
  return partOf(text, text.substring(start, end));
}
