// Keeps `t.$name` working on a table whose string keys are in a dictionary. A field that is used by name becomes an
// own property again, so only its first use is slow, and the dictionary keeps just its place in the order.
import { mayUse } from "../usage";
import { everyField } from "./accessors";
import { Dictionary } from "./dictionary";
import { learnFieldName, propertyOf, rawSetField, type Property } from "./fields";
import type { Table, Value } from "./values";

type WithStrings = Table & { _strings: Dictionary };

/** A table with more properties than this gives them up to its dictionary. */
export const MOST_KEPT_PROPERTIES = 64;

const prototypes = /* @__PURE__ */ new WeakMap<object, object>();

function promote(table: WithStrings, name: string, property: Property): Value {
  const { _strings: strings } = table;
  const value = strings.get(name);
  if (value === undefined || value === null)
    return strings.inherited && Reflect.get(strings.inherited, property, table);
  strings.set(name, null);
  Object.defineProperty(table, property, { value, writable: true, enumerable: true, configurable: true });
  return value;
}

function assignByName(table: WithStrings, name: string, property: Property, value: Value): void {
  rawSetField(table, name, value);
  if (!Object.hasOwn(table, property) && table._strings.get(name) !== undefined) promote(table, name, property);
}

/** The prototype that a table would have without its dictionary. */
export function classPrototypeOf(table: Table): object {
  return table._strings?.inherited ?? Object.getPrototypeOf(table);
}

/** `Object.setPrototypeOf` for a table that may have a dictionary. */
export function setClassPrototype(table: Table, base: object): void {
  if (mayUse.dictionaries && table._strings !== undefined) inheritThroughDictionary(table as WithStrings, base);
  else Object.setPrototypeOf(table, base);
}

function inheritThroughDictionary(table: WithStrings, base: object): void {
  const inherited = (table._strings.inherited = base === Object.prototype ? undefined : (base as Table));
  let prototype = prototypes.get(base);
  if (prototype === undefined)
    prototypes.set(base, (prototype = everyField(promote, assignByName, learnFieldName, inherited)));
  Object.setPrototypeOf(table, prototype);
}

/** Plain tables and instances can. Other prototypes, such as that of the globals, have work of their own to do. */
export function canHaveDictionary(table: Table): boolean {
  return Object.getPrototypeOf(table) === Object.prototype || (table as { _direct?: boolean })._direct !== undefined;
}

/** `properties` are the table's `Object.keys`. Their order is kept, so a traversal that is under way does not notice. */
export function addDictionary(table: Table, properties: string[]): void {
  const base = Object.getPrototypeOf(table);
  const strings = new Dictionary();
  const givesUp = properties.length > MOST_KEPT_PROPERTIES && base === Object.prototype;
  const nils: number[] = [];
  for (const property of properties as Property[]) {
    if (property[0] !== "$") continue;
    if (givesUp && table[property] === undefined) nils.push(strings.entries.length);
    strings.set(property.slice(1), givesUp ? (table[property] ?? null) : null);
    if (givesUp) delete table[property];
  }
  for (const slot of nils) strings.vacate(slot);
  strings.tidy();
  table._strings = strings;
  setClassPrototype(table, base);
}

/** Assigns a name that an instance's class has too, and so may have a setter for. False for any other name. */
export function setOverInherited(table: Table, strings: Dictionary, name: string, value: Value): boolean {
  if (strings.get(name) !== undefined) return false;
  const property = propertyOf(name);
  if (!(property in strings.inherited!)) return false;
  Reflect.set(strings.inherited!, property, value, table);
  if (Object.hasOwn(table, property)) strings.set(name, null);
  return true;
}
