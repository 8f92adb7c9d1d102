// How lava copies and merges member tables.
import { Cursor, Instance, isTable, rawGet, rawSet, setMetatable, type Table, type Value } from "../core";
import { classOfInstance, definitionOf } from "./definition";

export function entriesOf(table: Table): [Value, Value][] {
  const entries: [Value, Value][] = [];
  for (const cursor = new Cursor(table); cursor.step();) entries.push([cursor.key, cursor.value]);
  return entries;
}

/** Whether a value is copied and merged by its contents. Classes and instances keep their identity. */
export function isData(value: Value): value is Table {
  return isTable(value) && !(value instanceof Instance) && !definitionOf(value) && !classOfInstance(value);
}

/** As in lava, a table that occurs twice stays one table only if it has tables in it. */
export function deepCopy(source: Table, copies = new Map<Table, Table>()): Table {
  const copy: Table = {};
  for (const [key, value] of entriesOf(source)) {
    if (isData(value)) copies.set(source, copy);
    rawSet(copy, key, isData(value) ? (copies.get(value) ?? deepCopy(value, copies)) : value);
  }
  if (source._meta) setMetatable(copy, source._meta);
  return copy;
}

/**
 * Adds `source`'s entries to `target`. Two tables under one key are merged, with `source`'s values winning.
 * Any other clash keeps the target's value, and is reported to `onClash`.
 */
export function merge(source: Table, target: Table, onClash?: (key: Value) => void): void {
  for (const [key, value] of entriesOf(source)) {
    const present = rawGet(target, key);
    if (present === undefined) rawSet(target, key, value);
    else if (isData(value) && isData(present)) overwrite(value, present, new Set());
    else onClash?.(key);
  }
}

function overwrite(source: Table, target: Table, open: Set<Table>): void {
  if (source === target || open.has(source)) return;
  open.add(source);
  for (const [key, value] of entriesOf(source)) {
    const present = rawGet(target, key);
    if (isData(value) && isData(present)) overwrite(value, present, open);
    else rawSet(target, key, value);
  }
  open.delete(source);
}

export function clear(table: Table): void {
  for (const [key] of entriesOf(table)) rawSet(table, key, undefined);
}
