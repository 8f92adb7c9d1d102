import { call } from "./calls";
import { toText } from "./conversions";
import { dialect } from "./dialect";
import { fail } from "./errors";
import { describeType, metatableOf } from "./metatables";
import { one, type Value } from "./values";

const FIRST_ADDRESS = 0x10000;
const ADDRESS_STEP = 0x40;

/** An object that is rebuilt for its finalizer takes its address along. */
export const addresses = new WeakMap<object, number>();
let nextAddress = FIRST_ADDRESS;

/** Stands in for a pointer: the same for one object, and never reused. */
export function addressOf(object: object): string {
  if (!addresses.has(object)) addresses.set(object, (nextAddress += ADDRESS_STEP));
  return `0x${addresses.get(object)!.toString(16).padStart(14, "0")}`;
}

/** Lua's `tostring`. */
export function display(value: Value): string {
  const handler = metatableOf(value)?.$__tostring;
  if (handler !== undefined) {
    const problem =
      dialect.level < 53 ? "'tostring' must return a string to 'print'" : "'__tostring' must return a string";
    return toText(one(call(handler)(value))) ?? fail(problem);
  }
  if (value === undefined) return "nil";
  if (typeof value === "boolean") return String(value);
  return toText(value) ?? `${describeType(value)}: ${addressOf(value as object)}`;
}
