import { operationError } from "./errors";
import { nameOf } from "./fields";
import { rawGet, tableKey } from "./tables";
import type { Results, Table, Value } from "./values";

const CURSORS_PER_TABLE = 8;

/** Walks a table's own entries: the array part, then string keys, then the rest, each in order of insertion. */
export class Cursor {
  key: Value = undefined;
  value: Value = undefined;
  isSuspect = false;
  private position = 0;
  private properties: string[] | undefined = undefined;
  private entries: Iterator<[Value, Value]> | undefined = undefined;
  private isInHash = false;

  constructor(readonly table: Table) {}

  step(): boolean {
    if (this.properties === undefined) {
      const array = this.table._array;
      while (array !== undefined && this.position < array.length) {
        if ((this.value = array[this.position++]) === undefined) continue;
        this.key = this.position;
        return true;
      }
      this.leaveArray();
    }
    return this.stepProperties() || this.stepEntries();
  }

  private leaveArray(): void {
    const strings = this.table._strings;
    this.position = 0;
    this.properties = strings === undefined ? Object.keys(this.table) : [];
    this.entries = strings?.entries();
  }

  private stepProperties(): boolean {
    const properties = this.properties!;
    while (this.position < properties.length) {
      const property = properties[this.position++];
      if (property[0] !== "$" || (this.value = this.table[property as `$${string}`]) === undefined) continue;
      this.key = nameOf(property);
      return true;
    }
    return false;
  }

  private stepEntries(): boolean {
    for (;;) {
      const entry = this.entries?.next();
      if (entry !== undefined && !entry.done) {
        this.key = entry.value[0];
        this.value = entry.value[1];
        return true;
      }
      if (this.isInHash) return false;
      this.isInHash = true;
      this.entries = this.table._hash?.entries();
    }
  }

  /** Map iterators see later changes, a list of properties does not, and a removed key cannot be sought again. */
  isStillUsable(): boolean {
    return this.table._strings !== undefined || rawGet(this.table, this.key) === undefined;
  }

  /** Moves a new cursor to just after `key`. */
  seek(key: Value): void {
    const table = this.table;
    const length = table._array?.length ?? 0;
    this.position = length;
    if (typeof key === "number" && Number.isInteger(key) && key >= 1 && key <= length)
      return void (this.position = key);
    if (typeof key === "string" && table._strings === undefined) {
      this.leaveArray();
      this.position = this.properties!.indexOf(`$${key}`) + 1;
      if (this.position > 0) return;
    } else if ((typeof key === "string" ? table._strings : table._hash)?.has(key as string)) {
      while (this.step() && this.key !== key);
      return;
    } else if (typeof key === "string" || (key === 1 && table._array !== undefined)) {
      // Only the first key of a walk has no cursor. It has been removed since, so what is left comes next.
      return;
    } else if (table._hash !== undefined) {
      return;
    }
    operationError("invalid key to 'next'");
  }
}

/** `next` has no state of its own, so a walk is found again by the key it stopped at. */
const walks = new WeakMap<Table, Cursor[]>();

/** The key and value after `key`, or nil at the end. */
export function nextEntry(table: Table, key: Value): Results {
  if (key === undefined) {
    // A walk abandoned earlier does not know the keys added since, so it must not be mistaken for this one.
    walks.get(table)?.forEach((cursor) => (cursor.isSuspect = true));
    const first = new Cursor(table);
    return first.step() ? [first.key, first.value] : undefined;
  }
  const cursor = resumeWalk(table, tableKey(key));
  if (cursor.step()) return [cursor.key, cursor.value];
  const cursors = walks.get(table)!;
  cursors.splice(cursors.indexOf(cursor), 1);
  return undefined;
}

function resumeWalk(table: Table, key: Value): Cursor {
  let cursors = walks.get(table);
  if (cursors === undefined) walks.set(table, (cursors = []));
  for (let i = cursors.length - 1; i >= 0; i--) {
    if (cursors[i].key === key && (!cursors[i].isSuspect || cursors[i].isStillUsable())) return cursors[i];
  }
  const cursor = new Cursor(table);
  cursor.seek(key);
  if (cursors.push(cursor) > CURSORS_PER_TABLE) cursors.shift();
  return cursor;
}

/** Lets go of the keys and values that abandoned walks over `table` hold. */
export function forgetWalks(table: Table): void {
  walks.delete(table);
}
