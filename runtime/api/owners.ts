// The functions that take a value of any state.
import { STATE, type Marked } from "../border/state-mark";
import type { Sources } from "./format";
import { snapshotIn } from "./snapshot";
import { mapOf } from "./state";
import type { Owner, StateMark } from "./strangers";

/** The state of the first Lua value in a JavaScript array or object. Undefined for the imported modules' own. */
function ownerOf(root: unknown): Owner | undefined {
  const seen = new Set([root]);
  for (const value of seen) {
    if (Object(value) !== value) continue;
    const mark = (value as Marked)[STATE] as StateMark | undefined;
    if (mark !== undefined) return mark.owner;
    if (isForeign(value as object)) for (const item of Object.values(value as object)) seen.add(item);
  }
  return undefined;
}

function isForeign(value: object): boolean {
  const prototype: object | null = Object.getPrototypeOf(value);
  const isPlain = Array.isArray(value) || prototype === null || Object.getPrototypeOf(prototype) === null;
  return isPlain && !(STATE in value);
}

export function snapshotAny(sources: Sources, value: unknown): unknown {
  const owner = ownerOf(value);
  return owner ? owner.snapshot(value) : snapshotIn(sources, value);
}

export function asMap(table: unknown): Map<unknown, unknown> {
  const owner = ((table as Marked | undefined)?.[STATE] as StateMark | undefined)?.owner;
  return owner ? owner.asMap(table) : mapOf(table);
}
