// `next` keeps no state: a key, even a removed one, is enough to find its place.
import { shrinkage } from "./array-part";
import { MOST_KEPT_PROPERTIES, addDictionary, canHaveDictionary } from "./dictionary-fields";
import { operationError } from "./errors";
import { propertyOf, type Property } from "./fields";
import { tableKey } from "./tables";
import { Cursor, Part, leadsWithZero } from "./traversal";
import type { Results, Table, Value } from "./values";

const LONGEST_UNCACHED_LIST = 8;
const propertyLists = /* @__PURE__ */ new WeakMap<Table, string[]>();

/** The key and value after `key`, or nil at the end. */
export function nextEntry(table: Table, key: Value): Results {
  const cursor = new Cursor(table);
  if (key !== undefined && !seek(cursor, tableKey(key))) operationError("invalid key to 'next'");
  const isFound = cursor.step();
  // Listing a large table's properties each time would take time in proportion to their number.
  if (cursor.properties.length > MOST_KEPT_PROPERTIES && canHaveDictionary(table))
    addDictionary(table, Object.keys(table));
  return isFound ? [cursor.key, cursor.value] : undefined;
}

/** Moves a new cursor to just after `key`. False if the key cannot have been in the table. */
function seek(cursor: Cursor, key: Value): boolean {
  const { _array: array, _hash: hash, _strings: strings } = cursor.table;
  if (typeof key === "string") {
    if (strings === undefined) return seekProperty(cursor, propertyOf(key));
    return cursor.enter(Part.Strings, strings, key) || strings.dropped > 0;
  }
  const isPosition = typeof key === "number" && Number.isInteger(key) && key > 0;
  if (isPosition ? key > (array?.length ?? 0) : key !== 0 || !leadsWithZero(hash)) {
    if (cursor.enter(Part.Hash, hash, key)) return true;
    if (hash !== undefined && hash.dropped > 0 && !(isPosition && key < hash.leastDropped)) return true;
    if (!isPosition || array === undefined || key > shrinkage.furthest) return false;
  }
  cursor.part = Part.Array;
  cursor.position = key as number;
  return true;
}

function seekProperty(cursor: Cursor, property: Property): boolean {
  const { table } = cursor;
  // Properties are only added at the end, so an old list serves if it has the next entry.
  let properties = propertyLists.get(table) ?? [];
  let position = properties.indexOf(property) + 1;
  const following = properties.at(position) as Property | undefined;
  if (position === 0 || following?.[0] !== "$" || !Object.hasOwn(table, following) || table[following] === undefined) {
    properties = Object.keys(table);
    position = properties.indexOf(property) + 1;
    if (properties.length > LONGEST_UNCACHED_LIST) propertyLists.set(table, properties);
  }
  cursor.enterProperties(properties, position);
  return position > 0;
}
