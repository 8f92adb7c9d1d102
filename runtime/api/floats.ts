// Which numbers of a snapshot are floats. JavaScript cannot tell 2.0 from 2, and JSON turns infinity into null.
import { Float, float, type Value } from "../core";
import type { ListFloats, Mark, Positions } from "./format";

const EVERY_NUMBER = "*";

/** A whole float, or the name of a number that JSON lacks. */
export function markOf(value: Value): Mark | undefined {
  if (value instanceof Float) return value.value + 0;
  return typeof value === "number" && !Number.isFinite(value) ? String(value) : undefined;
}

/** Marks go by value wherever that tells, so that they follow an item which an edit moves. */
export function floatsOfList(list: unknown[], positions: Map<unknown, Positions>): ListFloats | undefined {
  const integers = new Set<unknown>();
  const marks = new Set<Mark>();
  const lists = new Set([list]);
  for (const each of lists) {
    each.forEach((item, i) => {
      const mark = positions.get(each)![i] as Mark | undefined;
      if (Array.isArray(item)) lists.add(item);
      else if (mark !== undefined) marks.add(mark);
      else if (Number.isSafeInteger(item)) integers.add(item);
    });
  }
  if (marks.size === 0) return undefined;
  const names = [...marks].filter((mark) => typeof mark === "string");
  const wholes = [...marks].filter((mark) => typeof mark === "number");
  const clear = wholes.filter((whole) => !integers.has(whole));
  const numbers = integers.size === 0 && wholes.length > 0 ? [EVERY_NUMBER] : clear;
  const values = [...numbers, ...(names.length === 1 ? names : [])];
  return clear.length === wholes.length && names.length < 2 ? { values } : { values, at: positions.get(list) };
}

/** What is known of the floats in one list, or in a list within it. */
export class ListMarks {
  private constructor(
    private readonly values: Set<unknown>,
    private readonly name: string | undefined,
    private readonly at: Positions,
  ) {}

  static of(note: unknown): ListMarks {
    const { values, at } = Object(note) as ListFloats;
    const listed = Array.isArray(values) ? values : [];
    const name = listed.find((mark) => typeof mark === "string" && mark !== EVERY_NUMBER);
    return new ListMarks(new Set(listed), name as string | undefined, Object(at));
  }

  /** The note for an item, as a field would have it. */
  noteFor(item: unknown, position: number): true | string | ListMarks | undefined {
    const { values, name, at } = this;
    const mark = at[position];
    if (Array.isArray(item)) return new ListMarks(values, name, Object(mark));
    if (item === null) return typeof mark === "string" ? mark : name;
    return values.has(EVERY_NUMBER) || values.has(item) || mark === item || undefined;
  }

  /** Whether a null may be a number that has lost its mark. */
  hasNamesByPosition(): boolean {
    return Object.values(this.at).some((mark) => typeof mark === "string");
  }
}

/** Undefined unless the note makes a float of the value. */
export function notedFloat(saved: unknown, note: unknown): Value {
  if (saved === null && typeof note === "string") return Number(note);
  return typeof saved === "number" && note === true ? float(saved) : undefined;
}
