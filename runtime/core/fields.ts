// A table's string keys. Those that code names are `$` properties; a table of computed ones gets a dictionary.
import { mayUse } from "../usage";
import type { Dictionary } from "./dictionary";
import { addDictionary, canHaveDictionary, setOverInherited } from "./dictionary-fields";
import { linking } from "./metatables";
import { cleared } from "./receivers";
import type { Table, Value } from "./values";

export type Property = `$${string}`;

const CACHED_NAMES = 20_000;
const LONGEST_CACHED_NAME = 64;
const LARGEST_RECORD = 32;
const MOST_GUESSED_FIELD_NAMES = 1000;
const RECENT_FIRST_KEYS = 16;
const REPEATS_OF_A_FIELD_NAME = 3;

const properties = new Map<string, Property>();
const names = new Map<string, string>();
/**
 * Names that are stored as properties even by a computed key. V8 makes a hidden class for each new sequence of
 * properties and never frees a nil one, so any other name is better off in a dictionary. Only speed depends on this.
 */
const fieldNames = new Map<string, Property>();
/** The first keys of the latest dictionaries. Records, such as decoded JSON, repeat theirs. */
const firstKeys: string[] = [];
let newestFirstKey = -1;

/** False until something names `__newindex`; until then no assignment needs to look at a metatable. */
export let writesAreGuarded = false;

/** Must be called before `$__newindex` is set on any table other than through `rawSet`. */
export function guardWrites(): void {
  writesAreGuarded = true;
}

/** Joining the prefix anew would make V8 copy and hash the name on every access. */
export function propertyOf(name: string): Property {
  return properties.get(name) ?? newProperty(name);
}

/** Likewise, slicing the prefix off anew would give a string that V8 has yet to hash. */
export function nameOf(property: string): string {
  let name = names.get(property);
  if (name === undefined) {
    if (names.size === CACHED_NAMES) names.clear();
    names.set(property, (name = property.slice(1)));
    // No computed key has made this property, so code names it.
    if (mayUse.dictionaries && !properties.has(name)) guessFieldName(name);
  }
  return name;
}

function newProperty(name: string): Property {
  const property: Property = `$${name}`;
  if (name === "__newindex") guardWrites();
  if (properties.size === CACHED_NAMES) properties.clear();
  if (name.length <= LONGEST_CACHED_NAME) properties.set(name, property);
  return property;
}

export function learnFieldName(name: string): void {
  fieldNames.set(name, propertyOf(name));
}

function guessFieldName(name: string): void {
  if (fieldNames.size < MOST_GUESSED_FIELD_NAMES && name.length <= LONGEST_CACHED_NAME) learnFieldName(name);
}

/** Like `rawGetField`, but an instance also shows its class's fields, as `__index` would. */
export function peekField(table: Table, name: string): Value {
  const strings = table._strings;
  const value = strings === undefined ? null : strings.get(name);
  if (value === null) return table[propertyOf(name)];
  return value ?? (strings!.inherited && Reflect.get(strings!.inherited, propertyOf(name), table));
}

export function rawGetField(table: Table, name: string): Value {
  const strings = table._strings;
  const value = strings === undefined ? null : strings.get(name);
  if (value !== null) return value;
  const property = propertyOf(name);
  return table._meta === undefined || Object.hasOwn(table, property) ? table[property] : undefined;
}

export function rawSetField(table: Table, name: string, value: Value): void {
  const strings = table._strings;
  if (strings !== undefined) return setEntry(table, strings, name, value);
  let property = mayUse.dictionaries ? fieldNames.get(name) : undefined;
  if (property === undefined) {
    if (mayUse.dictionaries && value !== undefined && becomesDictionary(table, name))
      return setEntry(table, table._strings!, name, value);
    property = propertyOf(name);
  }
  if (value !== undefined) table[property] = value;
  // JavaScript may still use a table as a dictionary, whose nil properties would pile up.
  else if (!mayUse.dictionaries && Object.getPrototypeOf(table) === Object.prototype) delete table[property];
  else if (table[property] !== undefined) table[property] = cleared(table, name);
}

export function setEntry(table: Table, strings: Dictionary, name: string, value: Value): void {
  if (name.length === "__newindex".length && name === "__newindex") guardWrites();
  if (mayUse.dictionaries && strings.inherited !== undefined && setOverInherited(table, strings, name, value)) return;
  if (!strings.set(name, value)) table[propertyOf(name)] = value;
}

/** Keeps a table's fields as properties however many it gets. */
export function keepProperties(table: Table): Table {
  return Object.setPrototypeOf(table, {});
}

function becomesDictionary(table: Table, name: string): boolean {
  if (isBare(table)) {
    if (name.startsWith("__")) return false;
    noteFirstKey(name);
    leaveLink(table);
    addDictionary(table, []);
    return true;
  }
  if (table[propertyOf(name)] !== undefined || !canHaveDictionary(table)) return false;
  const own = Object.keys(table);
  if (own.length >= LARGEST_RECORD) addDictionary(table, own);
  return own.length >= LARGEST_RECORD;
}

/** A dictionary is slow to ask a prototype about each new key. */
function leaveLink(table: Table): void {
  const metatable = table._meta;
  if (metatable === undefined) return;
  linking.release?.(table);
  table._meta = metatable;
}

/** Whether a table is a plain one, or an instance of a class of plain tables, with no `$` property. */
function isBare(table: Table): boolean {
  if (Object.getPrototypeOf(table) !== Object.prototype)
    return "_link" in table && canHaveDictionary(table) && !Object.keys(table).some((property) => property[0] === "$");
  for (const property in table) if (property[0] === "$") return false;
  return true;
}

function noteFirstKey(name: string): void {
  if (name.length > LONGEST_CACHED_NAME) return;
  let repeats = 0;
  for (const recent of firstKeys) if (recent === name) repeats++;
  if (repeats >= REPEATS_OF_A_FIELD_NAME) guessFieldName(name);
  firstKeys[(newestFirstKey = (newestFirstKey + 1) % RECENT_FIRST_KEYS)] = name;
}
