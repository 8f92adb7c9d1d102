// A weak table is an ordinary one between collections. During one, its weak entries are out of it.
import { Cursor, rawSet, type Dictionary, type Table, type Value } from "../core";
import { Ghost, type Haunting } from "./ghosts";
import { isCollectable } from "./links";

type Held = Value | Ghost;

const resolve = (held: Held): Value => (held instanceof Ghost ? (held.object as Value) : held);

const isRebuilt = (held: Held): boolean => held instanceof Ghost && held.isRebuilt;

/** Holds an entry's place, so that a `pairs` loop which is under way does not notice the collection. */
const VACANT = false;

export class DetachedEntries {
  private readonly owner: Ghost;
  private readonly hasWeakValues: boolean;
  /** Keys and values in turn. */
  private readonly entries: Held[] = [];
  /** Keeps each value for as long as both the table and the value's key live. */
  private readonly ephemerons = new WeakMap<Table, WeakMap<object, Value>>();

  constructor(table: Table, mode: string, haunting: Haunting) {
    this.owner = haunting.ghostOf(table);
    this.hasWeakValues = mode.includes("v");
    if (mode.includes("k") && table._hash !== undefined) this.detachKeys(table, table._hash, haunting);
    if (this.hasWeakValues) this.detachValues(table, haunting);
  }

  private add(key: Value, value: Value, haunting: Haunting): void {
    this.entries.push(
      isCollectable(key) ? haunting.ghostOf(key) : key,
      isCollectable(value) ? haunting.ghostOf(value) : value,
    );
  }

  private detachKeys(table: Table, hash: Dictionary, haunting: Haunting): void {
    const values = new WeakMap<object, Value>();
    this.ephemerons.set(table, values);
    const cursor = new Cursor(table);
    for (hash.seek(cursor, undefined); hash.step(cursor);) {
      const { key, value } = cursor;
      if (!isCollectable(key)) continue;
      this.add(key, value, haunting);
      hash.vacate(cursor.position - 2);
      if (this.hasWeakValues || !isCollectable(value)) continue;
      values.set(key, value);
      haunting.ephemerons.set(key, [...(haunting.ephemerons.get(key) ?? []), value]);
    }
  }

  private detachValues(table: Table, haunting: Haunting): void {
    for (const cursor = new Cursor(table); cursor.step();) {
      if (!isCollectable(cursor.value)) continue;
      this.add(cursor.key, cursor.value, haunting);
      rawSet(table, cursor.key, VACANT);
    }
  }

  /** Puts back what survived, and gives the number of entries that did not. */
  restore(): number {
    const table = this.owner.object as Table | undefined;
    if (table === undefined) return this.entries.length / 2;
    const changes: [Value, Value][] = [];
    let cleared = 0;
    for (let i = 0; i < this.entries.length; i += 2) {
      const heldKey = this.entries[i];
      const key = resolve(heldKey);
      const held = this.entries[i + 1];
      // An object that awaits its finalizer is still a weak key, but no longer a weak value.
      const value = this.hasWeakValues && isRebuilt(held) ? undefined : resolve(held);
      if (key === undefined || value === undefined) cleared++;
      if (key === undefined) continue;
      if (value === undefined || isRebuilt(heldKey)) changes.push([key, value]);
      else rawSet(table, key, value);
    }
    // These can move entries, so they wait until the others have their places back.
    for (const [key, value] of changes) rawSet(table, key, value);
    table._hash?.tidy();
    return cleared;
  }
}
