// A weak table is an ordinary one between collections. During one, its weak entries are out of it.
import { Cursor, rawSet, type Table, type Value } from "../core";
import { Ghost, isCollectable, type Haunting } from "./ghosts";

type Held = Value | Ghost;

const resolve = (held: Held): Value => (held instanceof Ghost ? (held.object as Value) : held);

/** Holds an entry's place, so that a `pairs` loop which is under way does not notice the collection. */
const VACANT = false;

export class DetachedEntries {
  private readonly owner: Ghost;
  private readonly hasWeakValues: boolean;
  /** Keys and values in turn. */
  private readonly entries: Held[] = [];
  /** The hash part as it was, when its keys had to leave the table. */
  private hash: WeakRef<Map<Value, Value>> | undefined = undefined;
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

  private detachKeys(table: Table, hash: Map<Value, Value>, haunting: Haunting): void {
    const rest = new Map<Value, Value>();
    const values = new WeakMap<object, Value>();
    for (const [key, value] of hash) {
      if (!isCollectable(key)) {
        rest.set(key, value);
        continue;
      }
      this.add(key, value, haunting);
      if (this.hasWeakValues || !isCollectable(value)) continue;
      values.set(key, value);
      haunting.ephemerons.set(key, [...(haunting.ephemerons.get(key) ?? []), value]);
    }
    if (rest.size === hash.size) return;
    this.ephemerons.set(table, values);
    this.hash = new WeakRef(hash);
    table._hash = rest;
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
    // Only a loop over the old hash part can have kept it, and all its entries, alive. That loop must see later changes.
    table._hash = this.hash?.deref() ?? table._hash;
    let cleared = 0;
    for (let i = 0; i < this.entries.length; i += 2) {
      const key = resolve(this.entries[i]);
      const held = this.entries[i + 1];
      // An object that awaits its finalizer is still a weak key, but no longer a weak value.
      const value = this.hasWeakValues && held instanceof Ghost && held.isRebuilt ? undefined : resolve(held);
      if (key === undefined || value === undefined) cleared++;
      if (key !== undefined) rawSet(table, key, value);
    }
    return cleared;
  }
}
