// Parts of a table that are weak all the time. They are slow, and used only where no collection can be forced.
import { Dictionary, type Held, type Table, type Value, type Walk } from "../core";
import { copyInto, isCollectable } from "./links";

const weakly = (value: unknown): unknown => (isCollectable(value) ? new WeakRef(value) : value);
const strongly = (held: unknown): Value => (held instanceof WeakRef ? held.deref() : held) as Value;

/** The dictionary underneath holds a weak key as its WeakRef, and that key's value is in `underKey`. */
class WeakEntries extends Dictionary {
  private readonly underKey = new WeakMap<object, { reference: Value; value: unknown }>();

  constructor(private readonly mode: string) {
    super();
  }

  override get(key: Value): Held {
    return strongly(this.isWeakKey(key) ? this.underKey.get(key)?.value : super.get(key));
  }

  override set(key: Value, value: Held): boolean {
    const held = (this.mode.includes("v") && value !== null ? weakly(value) : value) as Held;
    if (!this.isWeakKey(key)) return super.set(key, held);
    const reference = this.underKey.get(key)?.reference ?? (weakly(key) as Value);
    this.underKey.set(key, { reference, value: held });
    return super.set(reference, value === undefined ? undefined : true);
  }

  override take(position: number): Value {
    return strongly(super.take(position));
  }

  override seek(walk: Walk, key: Value): boolean {
    return super.seek(walk, this.isWeakKey(key) ? this.underKey.get(key)?.reference : key);
  }

  /** Drops the dead entries that it passes. */
  override step(walk: Walk): boolean {
    while (super.step(walk)) {
      const stored = walk.key;
      walk.key = strongly(stored);
      if ((walk.value = this.get(walk.key)) !== undefined) return true;
      super.set(stored, undefined);
    }
    return false;
  }

  private isWeakKey(key: Value): key is Value & object {
    return isCollectable(key) && this.mode.includes("k");
  }
}

function weakEntries(entries: Dictionary, mode: string): Dictionary {
  if (!(entries instanceof WeakEntries)) return copyInto(new WeakEntries(mode), entries, (value) => value);
  entries.forEach(() => {});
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
