// Lua tables as JavaScript arrays, objects and Maps. The data stays in the table, where both sides see it.
import { Cursor, type Table } from "../core";
import { luaForms } from "./identities";
import { MapView } from "./map-view";
import { arrayView, itemCount, objectView } from "./proxy-views";

const views = /* @__PURE__ */ new WeakMap<Table, object>();

/** A table keeps its view, unless that is an array and the table has since got other keys. */
export function viewOf(table: Table): object {
  let view = views.get(table);
  if (view === undefined || (Array.isArray(view) && hasOtherKeys(table))) {
    view = createView(table);
    views.set(table, view);
    luaForms.set(view, table);
  }
  return view;
}

function createView(table: Table): object {
  if (table._meta?.$__call !== undefined) return objectView(table);
  if (hasOtherKeys(table)) return needsMap(table) ? new MapView(table) : objectView(table);
  // An empty table that inherits is an object whose fields are yet to be set.
  return itemCount(table) > 0 || table._meta?.$__index === undefined ? arrayView(table) : objectView(table);
}

function hasOtherKeys(table: Table): boolean {
  if (table._hash?.size) return true;
  if (table._strings !== undefined) return new Cursor(table).skipArray().step();
  for (const key in table) {
    if (key[0] === "$" && Object.hasOwn(table, key) && table[key as `$${string}`] !== undefined) return true;
  }
  return false;
}

/** Whether property names could not tell the keys apart. */
function needsMap(table: Table): boolean {
  if (!table._hash?.size && !table._array?.length) return false;
  const names = new Set<string>();
  for (const cursor = new Cursor(table); cursor.step();) {
    const { key } = cursor;
    if ((typeof key !== "string" && typeof key !== "number") || names.has(String(key))) return true;
    names.add(String(key));
  }
  return false;
}
