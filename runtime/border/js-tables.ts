// JavaScript arrays and plain objects as Lua tables. The data stays in the JavaScript value, where both sides see it.
import { decodeUtf8, encodeUtf8, everyField, rawGet, type Table, type Value } from "../core";
import { Slots, arrayIndex, refuseWrite } from "./slots";

let recordPrototype: object | undefined;

export function tableOverArray(array: unknown[]): Table {
  const slots = Slots.of(array);
  return withItems({}, slots, 0, array);
}

export function tableOverObject(object: object): Table {
  recordPrototype ??= everyField<Required<Table>>(
    (table, name) => table._strings.get(name),
    (table, name, _, value) =>
      void (value === undefined ? table._strings.delete(name) : table._strings.set(name, value)),
  );
  const slots = Slots.of(object);
  const table: Table = Object.create(recordPrototype);
  table._strings = new StringKeys(slots, table) as unknown as Map<string, Value>;
  table._hash = new OtherKeys(slots, table);
  return withItems(table, slots, 1, { length: 0 });
}

/** Gives `table` an array part whose first item is in slot `first`, and whose length is that of `extent`. */
function withItems(table: Table, slots: Slots, first: number, extent: { length: number }): Table {
  const resize = (length: number): void => {
    // Clearing from the front leaves nils behind, which Lua does not count.
    if (length < extent.length) while (length > 0 && slots.owner[length - 1 + first] === undefined) length--;
    for (let i = length; i < extent.length; i++) slots.remove(i + first);
    if (!Reflect.set(extent, "length", length)) refuseWrite("length");
  };
  const items = new Proxy<Value[]>([], {
    get(target, key) {
      if (key === "length") return extent.length;
      const position = arrayIndex(key);
      if (position < 0) return Reflect.get(target, key);
      return position < extent.length ? slots.read(position + first) : undefined;
    },
    set(target, key, value) {
      const position = arrayIndex(key);
      if (key === "length") resize(value);
      else if (position < 0) return Reflect.set(target, key, value);
      else slots.write(position + first, value);
      if (position >= extent.length) extent.length = position + 1;
      return true;
    },
    has: (target, key) => (arrayIndex(key) < 0 ? key in target : arrayIndex(key) < extent.length),
  });
  // A library function may replace a table's array part, which must not cut the table off from JavaScript.
  return Object.defineProperty(table, "_array", {
    get: () => items,
    set(values: Value[] = []) {
      if (values === items) return;
      for (let i = 0; i < values.length; i++) items[i] = values[i];
      resize(values.length);
    },
  });
}

/** Does the job of a table's `_strings`. */
class StringKeys {
  constructor(
    private readonly slots: Slots,
    private readonly table: Table,
  ) {}

  get size(): number {
    return [...this].length;
  }

  get(name: string): Value {
    return this.slots.readOwn(name);
  }

  has(name: string): boolean {
    return this.get(name) !== undefined;
  }

  set(name: string, value: Value): void {
    this.slots.write(decodeUtf8(name), value);
  }

  delete(name: string): void {
    this.slots.remove(decodeUtf8(name));
  }

  *entries(): Generator<[string, Value]> {
    for (const key of Object.keys(this.slots.owner)) {
      const name = encodeUtf8(key);
      const isNumberKey = String(Number(key)) === key && rawGet(this.table, Number(key)) !== undefined;
      const value = isNumberKey ? undefined : this.get(name);
      if (value !== undefined) yield [name, value];
    }
  }

  [Symbol.iterator](): Generator<[string, Value]> {
    return this.entries();
  }
}

/** A table's `_hash`, which keeps the values of its number keys in the object. */
class OtherKeys extends Map<Value, Value> {
  constructor(
    private readonly slots: Slots,
    private readonly table: Table,
  ) {
    super();
  }

  override get(key: Value): Value {
    return typeof key === "number" && this.has(key) ? this.slots.read(key) : super.get(key);
  }

  override *entries(): MapIterator<[Value, Value]> {
    for (const key of this.keys()) if (this.get(key) !== undefined) yield [key, this.get(key)];
  }

  override set(key: Value, value: Value): this {
    if (typeof key === "number") this.slots.write(key, value);
    return super.set(key, value);
  }

  override delete(key: Value): boolean {
    const hasMovedToArray =
      Number.isInteger(key) && (key as number) >= 1 && (key as number) <= this.table._array!.length;
    if (typeof key === "number" && this.has(key) && !hasMovedToArray) this.slots.remove(key);
    return super.delete(key);
  }
}
