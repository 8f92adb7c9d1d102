// Raw access: no metamethods.
import { exactInteger } from "./conversions";
import { operationError } from "./errors";
import { rawGetField, rawSetField } from "./fields";
import { dialect } from "./dialect";
import { Float, type Table, type Value } from "./values";

const SMALLEST_REHASH = 8;
const SMALLEST_DRAINED_QUEUE = 0x10000;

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
  return table._hash?.get(normal);
}

export function rawSet(table: Table, key: Value, value: Value): void {
  if (typeof key === "string") return rawSetField(table, key, value);
  const normal = tableKey(key);
  if (typeof normal === "number" && (normal | 0) === normal && normal > 0) return rawSetItem(table, normal, value);
  if (normal === undefined) operationError("table index is nil");
  if (normal !== normal) operationError("table index is NaN");
  setInHash(table, normal, value);
}

/** `position` is a positive 32-bit integer. */
export function rawSetItem(table: Table, position: number, value: Value): void {
  const array = table._array;
  const length = array === undefined ? 0 : array.length;
  if (position <= length) {
    if (value === undefined && position === length) array!.pop();
    else array![position - 1] = value;
  } else if (position === length + 1) {
    if (value !== undefined) append(table, value);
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
    if (length >= SMALLEST_DRAINED_QUEUE && (length & (length - 1)) === 0) return dropDrainedArray(table, array);
  }
  if (table._hash !== undefined) absorbFollowing(table);
}

/** Call after growing `_array` directly: moves the keys that now follow it out of `_hash`. */
export function absorbFollowing(table: Table): void {
  const hash = table._hash;
  if (hash === undefined) return;
  const array = table._array!;
  for (let value; (value = hash.get(array.length + 1)) !== undefined;) hash.delete(array.push(value));
}

/** A queue leaves nils behind it for ever, unless its live end moves to the hash part. */
function dropDrainedArray(table: Table, array: Value[]): void {
  let live = 0;
  if (array[0] === undefined) for (const value of array) if (value !== undefined) live++;
  if (live === 0 || live > array.length / 4) return absorbFollowing(table);
  const hash = (table._hash ??= new Map());
  array.forEach((value, index) => value !== undefined && hash.set(index + 1, value));
  array.length = 0;
}

function setInHash(table: Table, key: Value, value: Value): void {
  if (value === undefined) return void table._hash?.delete(key);
  const hash: HashPart = (table._hash ??= new Map());
  const before = hash.size;
  const size = hash.set(key, value).size;
  if (size !== before && typeof key === "number" && size >= (hash.rehashAt ?? SMALLEST_REHASH)) rehash(table, hash);
}

interface HashPart extends Map<Value, Value> {
  /** The size at which it is next searched for keys that belong in the array. */
  rehashAt?: number;
}

/** Grows the array as far as it would stay half full, as Lua does. */
function rehash(table: Table, hash: HashPart): void {
  const array = table._array ?? [];
  const limit = 2 * (array.length + hash.size);
  const positions: number[] = [];
  for (const key of hash.keys()) {
    if (typeof key === "number" && (key | 0) === key && key > 0 && key <= limit) positions.push(key);
  }
  const sorted = Int32Array.from(positions).sort();
  let moved = sorted.length;
  while (moved > 0 && sorted[moved - 1] - array.length > 2 * moved) moved--;
  if (moved > 0) {
    for (let position = array.length + 1; position <= sorted[moved - 1]; position++) {
      array.push(hash.get(position));
      hash.delete(position);
    }
    table._array = array;
    absorbFollowing(table);
  }
  hash.rehashAt = Math.max(SMALLEST_REHASH, 2 * hash.size);
}

export function rawLength(table: Table): number {
  const array = table._array;
  if (array === undefined) return 0;
  const length = array.length;
  return length === 0 || array[length - 1] !== undefined ? length : border(array);
}

/** Searches as Lua 5.4 does, so that a constructor with nils in it has the same length. */
function border(array: Value[]): number {
  if (array.length > 1 && array[array.length - 2] !== undefined) return array.length - 1;
  let low = 0;
  let high = array.length;
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (array[middle - 1] === undefined) high = middle;
    else low = middle;
  }
  return low;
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
  return table;
}
