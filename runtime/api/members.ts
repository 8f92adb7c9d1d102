// A lava instance has its own copy of each member, so a save that is older than a member lacks it.
import { Cursor, rawGet, type Table, type Value } from "../core";
import { definitionOf } from "../lava/definition";

/** The members of an instance's class that are not among `present`. */
export function missingMembers(classValue: Table, present: [key: Value, value: Value][]): string[] {
  const members = definitionOf(classValue)?.members;
  if (members === undefined) return [];
  const keys = new Set(present.map(([key]) => key));
  const missing: string[] = [];
  for (const cursor = new Cursor(members); cursor.step();) {
    if (typeof cursor.key === "string" && !keys.has(cursor.key)) missing.push(cursor.key);
  }
  return missing;
}

/** As a new instance would have them before its constructor. */
export function initialMembers(classValue: Table, names: string[]): [key: Value, value: Value][] {
  const fresh: Table = {};
  if (names.length > 0) definitionOf(classValue)!.blueprint!.fill(fresh);
  return names.map((name) => [name, rawGet(fresh, name)]);
}
