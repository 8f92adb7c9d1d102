import { mayUse } from "../usage";
import { add } from "./arithmetic";
import { call } from "./calls";
import { dialect } from "./dialect";
import { operandError, operationError } from "./errors";
import { nameOf, peekField, setEntry, type Property } from "./fields";
import { callMetamethod, defer, deferral, metatableOf, typeMetatables } from "./metatables";
import { Instance } from "./receivers";
import { append, rawGet, rawLength, rawSet, rawSetItem } from "./tables";
import { twins } from "./twins";
import { isTable, type LuaFunction, type Table, type Value } from "./values";

const LONGEST_CHAIN = 2000;

/** `owner[key]` */
export function index(owner: Value, key: Value): Value {
  if (typeof key === "number" && (key | 0) === key && key > 0) {
    const array = (owner as Table | undefined)?._array;
    const value = array !== undefined && key <= array.length ? array[key - 1] : undefined;
    if (value !== undefined) return value;
  }
  return mayUse.dictionaries || mayUse.queues || mayUse.repetition ? indexOther(owner, key) : lookUp(owner, key, 0);
}

/** Knows a table by its parts, because a dictionary has a Proxy among its prototypes, which makes `isTable` slow. */
function indexOther(owner: Value, key: Value): Value {
  const table = owner as Table | undefined;
  if (typeof key === "string") {
    const strings = table?._strings;
    const value = strings === undefined ? null : strings.get(key);
    if (value !== null && (value !== undefined || table!._meta === undefined)) return value;
  } else if (table?._hash !== undefined) {
    const value = rawGet(table, key);
    if (value !== undefined || table._meta === undefined) return value;
  }
  return lookUp(owner, key, 0);
}

/** Where `_array` would hold a key. Any other key gets a place that no array has. */
export function slot(key: Value): number {
  return typeof key === "number" && key > 0 ? key - 1 : 0x3fffffff;
}

/** `setIndex`, given the site's own reading of `owner._array`. */
export function setItem(owner: Value, key: Value, value: Value, array: Value[] | undefined): void {
  if (
    array !== undefined &&
    typeof key === "number" &&
    value !== undefined &&
    key > 0 &&
    array[key - 1] !== undefined
  ) {
    array[key - 1] = value;
  } else {
    setOtherItem(array, owner, key, value);
  }
}

/** Appending is kept out of `setIndex`, which would use up what V8 is willing to inline into a loop. */
function setOtherItem(array: Value[] | undefined, owner: Value, key: Value, value: Value): void {
  const isNext = array !== undefined && key === array.length + 1 && value !== undefined;
  if (isNext && (owner as Table)._meta === undefined) append(owner as Table, value);
  else setOther(owner, key, value);
}

/** `owner[key]`, where `operand` is the site's name for `owner`. */
export function lookUp(owner: Value, key: Value, operand: number): Value {
  for (let hops = 0; hops < LONGEST_CHAIN; hops++) {
    let handler: Value;
    if (isTable(owner)) {
      const value = typeof key === "string" ? peekField(owner, key) : rawGet(owner, key);
      if (value !== undefined) return value;
      if ((handler = owner._meta?.$__index) === undefined) return undefined;
    } else if ((handler = metatableOf(owner)?.$__index) === undefined) {
      operandError("index", owner, hops === 0 ? operand : -1);
    }
    if (typeof handler === "function") return callMetamethod(handler, owner, key);
    owner = handler;
  }
  operationError(dialect.level < 53 ? "loop in gettable" : "'__index' chain too long; possible loop");
}

/** `owner.name`, once the site has found no such property. */
export function field(owner: Value, property: Property): Value {
  return inherit(owner, property, 0);
}

/**
 * Follows `__index` from an owner that lacks the property. Every table comes through here, so V8 has no cache for
 * these reads, and each is made only once.
 */
export function inherit(owner: Value, property: Property, operand: number): Value {
  let table = owner as Table | undefined;
  for (let hops = 0; hops < LONGEST_CHAIN; hops++) {
    const metatable = table?._meta;
    if (metatable === undefined && isTable(table)) return undefined;
    if (metatable === undefined) break;
    if (metatable._members !== undefined) return metatable._members.get(property)?.value;
    const handler = metatable.$__index;
    if (typeof handler === "function") return callMetamethod(handler, table, nameOf(property));
    if (handler === undefined && isTable(table)) return undefined;
    const value = (table = handler as Table | undefined)?.[property];
    if (value !== undefined) return value;
  }
  return lookUp(owner, nameOf(property), operand);
}

/** `owner.a.b…`, once the site has found one of the properties missing. */
export function fields(owner: Value, ...properties: Property[]): Value {
  for (let i = 0; i < properties.length; i++) {
    owner = (owner as Table | undefined)?.[properties[i]] ?? inherit(owner, properties[i], i);
  }
  return owner;
}

function findMethod(owner: Value, property: Property): Value {
  return inherit(owner, property, 1);
}

/** What `owner:name(…)` calls, given what the site has found in `owner` or its `__index`. */
export function classMethod(found: Value, owner: Value, property: Property): LuaFunction {
  return typeof found === "function" ? found : resolveClassMethod(found, owner, property);
}

function resolveClassMethod(found: Value, owner: Value, property: Property): LuaFunction {
  return call(found ?? findClassMethod(owner, property));
}

/** The likeliest place is the next `__index` up. */
export function findClassMethod(owner: Value, property: Property): Value {
  const ownClass = (owner as Table | undefined)?._meta?.$__index as Table | undefined;
  return (ownClass?._meta?.$__index as Table | undefined)?.[property] ?? findMethod(owner, property);
}

/** `owner:name` as a function of the other arguments, where speed does not matter. */
export function method(owner: Value, name: string): LuaFunction {
  const callee = lookUp(owner, name, 1);
  return (...args) => call(callee)(owner, ...args);
}

/** The table in which a site may look for `owner`'s methods: a string's library, or one step of `__index`. */
export function methodsOf(owner: Value): Value {
  return (typeof owner === "string" ? typeMetatables.string : (owner as Table | undefined)?._meta)?.$__index;
}

/** `owner[key] = value` */
export function setIndex(owner: Value, key: Value, value: Value): void {
  if (typeof key === "number" && value !== undefined && (key | 0) === key && key > 0) {
    const array = (owner as Table | undefined)?._array;
    if (array !== undefined && key <= array.length && array[key - 1] !== undefined)
      return void (array[key - 1] = value);
  }
  if (mayUse.queues || mayUse.repetition) setOther(owner, key, value);
  else assign(owner, key, value);
}

function setOther(owner: Value, key: Value, value: Value): void {
  const table = owner as Table | undefined;
  if (table === undefined || table._meta !== undefined) return assign(owner, key, value);
  if (typeof key === "string") {
    const strings = table._strings;
    if (strings !== undefined) return setEntry(table, strings, key, value);
  } else if (typeof key === "number" && (key | 0) === key && key > 0 && table._array !== undefined) {
    return rawSetItem(table, key, value);
  } else if (table._hash !== undefined) {
    return rawSet(table, key, value);
  }
  assign(owner, key, value);
}

let noteComputedField: ((key: Value) => void) | undefined;

/** `listener` hears of the keys that are assigned on instances. */
export function watchComputedFields(listener: (key: Value) => void): void {
  noteComputedField = listener;
}

let noteOnRemove: ((owner: Value) => void) | undefined;

/** `listener` hears of each value that is given lava's finalizer under a computed key. */
export function watchOnRemove(listener: (owner: Value) => void): void {
  noteOnRemove = listener;
}

function assign(owner: Value, key: Value, value: Value): void {
  if (mayUse.classInsides && noteOnRemove && key === "OnRemove") noteOnRemove(owner);
  if (noteComputedField && owner instanceof Instance) noteComputedField(key);
  for (let hops = 0; hops < LONGEST_CHAIN; hops++) {
    let handler: Value;
    if (isTable(owner)) {
      handler = owner._meta?.$__newindex;
      if (handler === undefined || rawGet(owner, key) !== undefined) return rawSet(owner, key, value);
    } else if ((handler = metatableOf(owner)?.$__newindex) === undefined) {
      operandError("index", owner, hops === 0 ? 0 : -1);
    }
    if (typeof handler === "function") {
      return twins.areUsed && deferral.isWanted ? defer(handler, [owner, key, value]) : void handler(owner, key, value);
    }
    owner = handler;
  }
  operationError(dialect.level < 53 ? "loop in settable" : "'__newindex' chain too long; possible loop");
}

/** `table[#table + 1] = value` */
export function push(table: Value, value: Value): void {
  if (isTable(table) && table._meta === undefined) setItem(table, rawLength(table) + 1, value, table._array);
  else setIndex(table, add(length(table), 1), value);
}

/** `#value` */
export function length(value: Value): Value {
  if (typeof value === "string") return value.length;
  return isTable(value) && value._meta === undefined ? rawLength(value) : lengthByMetatable(value);
}

function lengthByMetatable(value: Value): Value {
  const handler = metatableOf(value)?.$__len;
  if (isTable(value) && (handler === undefined || (dialect.level === 51 && !value._meta!._isOfProxy))) {
    return rawLength(value);
  }
  return handler === undefined ? operandError("get length of", value, 0) : callMetamethod(handler, value, value);
}
