// A table's string keys: `$` properties, or a Map once the table has turned out to be a large dictionary.
import { everyField } from "./accessors";
import type { Table, Value } from "./values";

export type Property = `$${string}`;

const CACHED_NAMES = 20_000;
const LONGEST_CACHED_NAME = 64;
const DICTIONARY_SIZE = 100;
const MOST_GUESSED_FIELD_NAMES = 300;

const properties = new Map<string, Property>();
const names = new Map<string, string>();
/**
 * Names taken to be a record's fields: the first few that are stored by a computed key, and those that code has since read or written as `t.name`.
 * V8 makes a hidden class for each new sequence of properties, so a table of any other names is better off as a Map.
 */
const fieldNames = new Set<string>();
let dictionaryPrototype: object | undefined;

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

/** Like `rawGetField`, but an instance also shows its class's fields, as `__index` would. */
export function peekField(table: Table, name: string): Value {
  const strings = table._strings;
  return strings === undefined ? table[propertyOf(name)] : strings.get(name);
}

export function rawGetField(table: Table, name: string): Value {
  if (table._meta === undefined || table._strings !== undefined) return peekField(table, name);
  const property = propertyOf(name);
  return Object.hasOwn(table, property) ? table[property] : undefined;
}

export function rawSetField(table: Table, name: string, value: Value): void {
  const strings = table._strings;
  if (strings !== undefined) return setEntry(strings, name, value);
  const property = propertyOf(name);
  if (table[property] === undefined) {
    if (value === undefined) return;
    if (!isFieldName(name) && typeof value !== "function" && becomesDictionary(table))
      return setEntry(table._strings!, name, value);
  }
  table[property] = value;
}

function isFieldName(name: string): boolean {
  return fieldNames.has(name) || (fieldNames.size < MOST_GUESSED_FIELD_NAMES && !!fieldNames.add(name));
}

function setEntry(strings: Map<string, Value>, name: string, value: Value): void {
  if (name === "__newindex") guardWrites();
  if (value === undefined) strings.delete(name);
  else strings.set(name, value);
}

/** Keeps a table's fields as properties however many it gets. */
export function keepProperties(table: Table): Table {
  return Object.setPrototypeOf(table, {});
}

function becomesDictionary(table: Table): boolean {
  if (Object.getPrototypeOf(table) !== Object.prototype) return false;
  const fields = Object.keys(table).filter((key): key is Property => key[0] === "$");
  if (fields.length > 0 && fields.length < DICTIONARY_SIZE) return false;
  const strings = new Map<string, Value>();
  for (const property of fields) {
    setEntry(strings, property.slice(1), table[property]);
    delete table[property];
  }
  table._strings = strings;
  dictionaryPrototype ??= everyField<Required<Table>>(
    (owner, name) => owner._strings.get(name),
    (owner, name, _, value) => setEntry(owner._strings, name, value),
    (name) => fieldNames.add(name),
  );
  Object.setPrototypeOf(table, dictionaryPrototype);
  return true;
}
