// JavaScript arrays and plain objects as Lua tables. The data stays in the JavaScript value, where both sides see it.
import { Dictionary, decodeUtf8, encodeUtf8, everyField, rawGet, type Table, type Value, type Walk } from "../core";
import { Slots, arrayIndex, refuseWrite } from "./slots";

let recordPrototype: object | undefined;

export function tableOverArray(array: unknown[]): Table {
  const slots = Slots.of(array);
  return withItems({}, slots, 0, array);
}

export function tableOverObject(object: object): Table {
  recordPrototype ??= everyField<Required<Table>>(
    (table, name) => table._strings.get(name) as Value,
    (table, name, _, value) => table._strings.set(name, value),
  );
  const slots = Slots.of(object);
  const table: Table = Object.create(recordPrototype);
  table._strings = new StringKeys(slots, table);
  table._hash = new OtherKeys(slots, table);
  return withItems(table, slots, 1, { length: 0 });
}

/** Whether JavaScript has the table's data. */
export function isOverJs(table: Table): boolean {
  return Object.getOwnPropertyDescriptor(table, "_array")?.get !== undefined;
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
      // JavaScript fills nils unseen, so no gap is remembered.
      else if (position < 0) return key === "gap" || Reflect.set(target, key, value);
      else if (value === undefined && position === extent.length - 1) resize(position);
      else {
        slots.write(position + first, value);
        if (position >= extent.length) extent.length = position + 1;
      }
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

/** A dictionary that keeps only the order of the keys whose values are in the object. */
abstract class ObjectKeys extends Dictionary {
  constructor(
    protected readonly slots: Slots,
    protected readonly table: Table,
  ) {
    super();
  }

  override step(walk: Walk): boolean {
    while (super.step(walk)) if ((walk.value = this.get(walk.key)) !== undefined) return true;
    return false;
  }
}

/** A table's `_strings`. It learns the object's keys when a traversal needs them. */
class StringKeys extends ObjectKeys {
  override get(name: string): Value {
    return this.slots.readOwn(name);
  }

  override set(name: string, value: Value): boolean {
    if (value !== undefined) this.slots.write(decodeUtf8(name), value);
    else this.slots.remove(decodeUtf8(name));
    return true;
  }

  override seek(walk: Walk, name: Value): boolean {
    if (name !== undefined && super.seek(walk, name)) return true;
    const isNumberKey = (key: string): boolean =>
      String(Number(key)) === key && rawGet(this.table, Number(key)) !== undefined;
    const names = new Set(Object.keys(this.slots.owner).flatMap((key) => (isNumberKey(key) ? [] : encodeUtf8(key))));
    for (const known of this.entries) if (typeof known === "string" && !names.has(known)) super.set(known, undefined);
    for (const present of names) super.set(present, true);
    return super.seek(walk, name);
  }
}

/** A table's `_hash`, which keeps the values of its number keys in the object. */
class OtherKeys extends ObjectKeys {
  override get(key: Value): Value {
    const value = super.get(key) as Value;
    return typeof key === "number" && value !== undefined ? this.slots.read(key) : value;
  }

  override set(key: Value, value: Value): boolean {
    if (typeof key === "number" && value !== undefined) this.slots.write(key, value);
    else if (typeof key === "number" && super.get(key) !== undefined) this.slots.remove(key);
    return super.set(key, value);
  }

  override take(position: number): Value {
    return super.take(position) === undefined ? undefined : this.slots.read(position);
  }
}
