// Raw access: no metamethods.
import { mayUse } from "../usage";
import { border, fill, forgetGap, wasTrimmed, type Items } from "./array-part";
import { Dictionary } from "./dictionary";
import { exactInteger } from "./conversions";
import { operationError } from "./errors";
import { rawGetField, rawSetField } from "./fields";
import { dialect } from "./dialect";
import { Float, type Table, type Value } from "./values";

const SMALLEST_REHASH = 8;
const SMALLEST_DRAINED_QUEUE = 0x1000;

/** A table that takes `values` over as its keys 1 to n. */
export function list(values: Value[]): Table {
  return { _array: values };
}

/** Equal numbers are one key: a float with an integer's value becomes that integer. */
export function tableKey(key: Value): Value {
  if (typeof key === "object") return key instanceof Float ? key.value + 0 : key;
  if (typeof key === "number" && Math.abs(key) >= 2 ** 53 && dialect.hasIntegers) return exactInteger(key) ?? key;
  return key;
}

export function rawGet(table: Table, key: Value): Value {
  if (typeof key === "string") return rawGetField(table, key);
  const normal = tableKey(key);
  if (typeof normal === "number" && (normal | 0) === normal && normal > 0) {
    const array = table._array;
    if (array !== undefined && normal <= array.length) return array[normal - 1];
  }
  return table._hash?.get(normal) as Value;
}

export function rawSet(table: Table, key: Value, value: Value): void {
  if (typeof key === "string") return rawSetField(table, key, value);
  const normal = tableKey(key);
  if (typeof normal === "number" && (normal | 0) === normal && normal > 0) return rawSetItem(table, normal, value);
  if (normal === undefined) operationError("table index is nil");
  if (normal !== normal) operationError("table index is NaN");
  setInHash(table, normal === 0 ? 0 : normal, value);
}

/** `position` is a positive 32-bit integer. */
export function rawSetItem(table: Table, position: number, value: Value): void {
  const array = table._array;
  const length = array === undefined ? 0 : array.length;
  if (position <= length) {
    if (value === undefined) array![position - 1] = value;
    else fill(array!, position - 1, value);
  } else if (position === length + 1) {
    if (value !== undefined) append(table, value);
  } else if (
    value !== undefined &&
    array !== undefined &&
    wasTrimmed(array, position) &&
    !table._hash?.hasPlaceFor(position)
  ) {
    extendArray(table, position - 1);
    rawSetItem(table, position, value);
  } else {
    setInHash(table, position, value);
  }
}

/** Stores a non-nil value just past the array part. */
export function append(table: Table, value: Value): void {
  const array = table._array;
  if (array === undefined) {
    table._array = [value];
  } else {
    const length = array.push(value);
    if (mayUse.queues && length >= SMALLEST_DRAINED_QUEUE && (length & (length - 1)) === 0)
      return dropDrainedArray(table, array);
  }
  if (table._hash !== undefined) absorbFollowing(table);
}

/** Moves the keys that now follow `_array` out of `_hash`. */
function absorbFollowing(table: Table): void {
  const hash = table._hash;
  if (hash === undefined) return;
  const array = table._array!;
  for (let value; (value = hash.take(array.length + 1)) !== undefined;) array.push(value);
}

/** Makes `_array` at least this long, with nils where the table has no value. */
export function extendArray(table: Table, length: number): void {
  const array = (table._array ??= []);
  while (array.length < length) array.push(table._hash?.take(array.length + 1));
  absorbFollowing(table);
}

/** A queue leaves nils behind it for ever, unless its live end moves to the hash part. */
function dropDrainedArray(table: Table, array: Items): void {
  absorbFollowing(table);
  let live = 0;
  if (array[0] === undefined) for (const value of array) if (value !== undefined) live++;
  if (live === 0 || live > array.length / 4) return;
  const hash = (table._hash ??= new Dictionary());
  array.forEach((value, index) => value !== undefined && hash.set(index + 1, value));
  forgetGap(array);
  array.length = 0;
}

function setInHash(table: Table, key: Value, value: Value): void {
  if (value === undefined) return void table._hash?.set(key, value);
  const hash = (table._hash ??= new Dictionary());
  const slots = hash.entries.length;
  hash.set(key, value);
  // Only a new key may move others: one that is restored has kept its slot.
  if (hash.size >= hash.rehashAt && hash.entries.length !== slots && typeof key === "number") rehash(table, hash);
}

/** Grows the array as far as it would stay half full, as Lua does. */
function rehash(table: Table, hash: Dictionary): void {
  const length = table._array?.length ?? 0;
  const limit = 2 * (length + hash.size);
  const positions: number[] = [];
  hash.forEach((key) => typeof key === "number" && (key | 0) === key && key > 0 && key <= limit && positions.push(key));
  const sorted = Int32Array.from(positions).sort();
  let moved = sorted.length;
  while (moved > 0 && sorted[moved - 1] - length > 2 * moved) moved--;
  if (moved > 0) extendArray(table, sorted[moved - 1]);
  hash.rehashAt = Math.max(SMALLEST_REHASH, 2 * hash.size);
}

export function rawLength(table: Table): number {
  const array = table._array;
  if (array === undefined) return 0;
  const length = array.length;
  return length === 0 || array[length - 1] !== undefined ? length : border(array);
}

/**
 * A constructor that has computed keys. `entries` alternates keys and values in source order, with `null` for the key
 * of a positional value. `trailing` are the values of a last call or `...`. A position wins over a computed key.
 */
export function construct(entries: (Value | null)[], trailing: Value[] = []): Table {
  const items = entries.filter((_, i) => entries[i - 1] === null).concat(trailing) as Value[];
  const table: Table = items.length === 0 ? {} : { _array: items };
  const positional = items.length;
  for (let i = 0; i < entries.length; i += 2) {
    if (entries[i] === null) continue;
    const key = tableKey(entries[i] as Value);
    const isShadowed = typeof key === "number" && Number.isInteger(key) && key >= 1 && key <= positional;
    if (!isShadowed) rawSet(table, key, entries[i + 1] as Value);
  }
  // Lua puts all the keys of `{ [0] = …, [1] = … }` in its hash part, where 0 comes first.
  if (positional === 0 && table._array !== undefined && rawGet(table, 0) !== undefined)
    table._hash!.leadsWithZero = true;
  return table;
}
