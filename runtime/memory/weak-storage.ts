// Parts of a table that are weak all the time. They are slow, and used only where no collection can be forced.
import type { Table, Value } from "../core";
import { isCollectable } from "./ghosts";

const weakly = (value: unknown): unknown => (isCollectable(value) ? new WeakRef(value) : value);
const strongly = (held: unknown): Value => (held instanceof WeakRef ? held.deref() : held) as Value;

/** As much of a Map as a table's hash part and dictionary need. */
class WeakEntries {
  /** In order of insertion. A weak key appears as its WeakRef, and its value is in `underKey`. */
  private readonly slots = new Map<unknown, unknown>();
  private readonly underKey = new WeakMap<object, { slot: WeakRef<object>; value: unknown }>();

  constructor(
    entries: Iterable<[Value, Value]>,
    private readonly mode: string,
  ) {
    for (const [key, value] of entries) this.set(key, value);
  }

  get size(): number {
    return this.slots.size;
  }

  get(key: Value): Value {
    return strongly(this.isWeakKey(key) ? this.underKey.get(key)?.value : this.slots.get(key));
  }

  has(key: Value): boolean {
    return this.get(key) !== undefined;
  }

  set(key: Value, value: Value): this {
    const held = this.mode.includes("v") ? weakly(value) : value;
    if (this.isWeakKey(key)) {
      const slot = this.underKey.get(key)?.slot ?? new WeakRef(key);
      this.underKey.set(key, { slot, value: held });
      this.slots.set(slot, undefined);
    } else {
      this.slots.set(key, held);
    }
    return this;
  }

  delete(key: Value): boolean {
    if (!this.isWeakKey(key)) return this.slots.delete(key);
    return this.slots.delete(this.underKey.get(key)?.slot) && this.underKey.delete(key);
  }

  /** Drops the dead entries that it passes. */
  *entries(): IterableIterator<[Value, Value]> {
    for (const slot of this.slots.keys()) {
      const key = strongly(slot);
      const value = this.get(key);
      if (value === undefined) this.slots.delete(slot);
      else yield [key, value];
    }
  }

  keys(): Value[] {
    return Array.from(this.entries(), ([key]) => key);
  }

  [Symbol.iterator](): IterableIterator<[Value, Value]> {
    return this.entries();
  }

  private isWeakKey(key: Value): key is Value & object {
    return isCollectable(key) && this.mode.includes("k");
  }
}

function weakEntries<Key extends Value>(entries: Map<Key, Value>, mode: string): Map<Key, Value> {
  if (!(entries instanceof WeakEntries)) return new WeakEntries(entries, mode) as never;
  entries.keys();
  return entries;
}

const weakArrays = /* @__PURE__ */ new WeakSet<Value[]>();

function weakArray(array: Value[]): Value[] {
  if (weakArrays.has(array)) return array;
  const proxy = new Proxy(array.map(weakly), {
    get: (items, position) => strongly(Reflect.get(items, position)),
    set: (items, position, value) => Reflect.set(items, position, weakly(value)),
  }) as Value[];
  weakArrays.add(proxy);
  return proxy;
}

function weakField(held: unknown): PropertyDescriptor {
  return { get: () => strongly(held), set: (value) => void (held = weakly(value)) };
}

/** Makes weak whatever `table` has gained since the last time. */
export function loosen(table: Table, mode: string): void {
  if (table._hash !== undefined) table._hash = weakEntries(table._hash, mode);
  if (!mode.includes("v")) return;
  if (table._strings !== undefined) table._strings = weakEntries(table._strings, mode);
  if (table._array !== undefined) table._array = weakArray(table._array);
  for (const [property, { value }] of Object.entries(Object.getOwnPropertyDescriptors(table))) {
    if (property[0] === "$" && isCollectable(value)) Object.defineProperty(table, property, weakField(weakly(value)));
  }
}
