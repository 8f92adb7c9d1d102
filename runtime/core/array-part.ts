// The nils in `_array`. Assigning nil moves nothing, as in Lua, so that a traversal is not disturbed.
import { mayUse } from "../usage";
import type { Value } from "./values";

export interface Items extends Array<Value> {
  /** The offsets from `start` up to `end` hold only nils. Whatever stores or moves an item must keep that true. */
  gap?: { start: number; end: number };
}

/** A longer run of nils is not passed over twice. */
const LONGEST_SKIP = 32;
const LONGEST_PADDING = 1024;

/** How long an array was before it was trimmed. */
const formerLengths = /* @__PURE__ */ new WeakMap<Items, number>();

/** No array has lost a position beyond this, so `next` can be sure that a larger key is invalid. */
export const shrinkage = { furthest: 0 };

/** Call before an array gets shorter. */
export function noteShrinking(array: Items): void {
  if (array.length > shrinkage.furthest) shrinkage.furthest = array.length;
}

/** Call before the items are moved about. */
export function forgetGap(array: Items): void {
  if (mayUse.queues && array.gap !== undefined) array.gap = undefined;
}

/** Stores a value where there is a nil. */
export function fill(array: Items, offset: number, value: Value): void {
  const { gap } = array;
  if (mayUse.queues && gap !== undefined && offset >= gap.start && offset < gap.end) gap.start = offset + 1;
  array[offset] = value;
}

/** The position of the last item. Takes off the nils after it if they are many. */
export function lastPosition(array: Items): number {
  let last = array.length;
  while (last > 0 && array[last - 1] === undefined) last--;
  if (array.length - last > LONGEST_SKIP) trim(array, last);
  return last;
}

function trim(array: Items, length: number): void {
  noteShrinking(array);
  forgetGap(array);
  formerLengths.set(array, Math.max(array.length, formerLengths.get(array) ?? 0));
  array.length = length;
}

/** Whether a key that was trimmed off may go back in the array, as when it is cleared and then restored. */
export function wasTrimmed(array: Items, position: number): boolean {
  return position - array.length <= LONGEST_PADDING && position <= (formerLengths.get(array) ?? 0);
}

/** The offset of the first item from `start` on, or at least the length. */
export function skipNils(array: Items, start: number): number {
  const { gap } = array;
  let end = start;
  while (end < array.length && array[end] === undefined) {
    end = mayUse.queues && gap !== undefined && end >= gap.start && end < gap.end ? gap.end : end + 1;
  }
  if (end - start <= LONGEST_SKIP) return end;
  if (end >= array.length) lastPosition(array);
  else if (mayUse.queues && (gap === undefined || start <= gap.start || gap.start === gap.end))
    array.gap = { start, end };
  return end;
}

/** `#` of an array that ends in nil. One that is a list but for those nils loses them, and is a plain list again. */
export function border(array: Items): number {
  const { length } = array;
  if (length === 1 || array[length - 2] !== undefined) {
    noteShrinking(array);
    array.pop();
    return length - 1;
  }
  const last = lastPosition(array);
  if (last === array.length) return last;
  // Lua 5.4's search, so that a constructor with nils in it has the same length.
  let low = 0;
  for (let high = length; high - low > 1;) {
    const middle = (low + high) >>> 1;
    if (array[middle - 1] === undefined) high = middle;
    else low = middle;
  }
  if (low === last) trim(array, last);
  return low;
}
