// An instance's fields under their plain names.
import { mayUse } from "../usage";
import { enterLua } from "./calls";
import { memberToJs } from "./convert";
import { fieldToLua } from "./functions";
import { hinted } from "./descriptions";
import { Slots } from "./slots";
import { decodeUtf8, encodeUtf8, index, overrideMethod, setIndex, type Instance, type Value } from "../core";
import { canBePlain } from "./plain-names";

/** By prototype, the `$` properties that have been given their plain names. */
const exposed = /* @__PURE__ */ new WeakMap<object, Set<string>>();

/** While an accessor of a JavaScript subclass stands in a field's place, the field is kept under its name's symbol. */
export type WithFieldsAside = Instance & Record<symbol, Value>;

function defineField(prototype: object, name: string): void {
  const key = decodeUtf8(name);
  const aside = Symbol.for(key);
  Object.defineProperty(prototype, key, {
    configurable: true,
    get(this: WithFieldsAside) {
      const value = aside in this ? this[aside] : (this[`$${name}`] ?? enterLua(() => index(this, name)));
      return memberToJs(this, name, value, false);
    },
    set(this: WithFieldsAside, value: unknown) {
      if (mayUse.enforcedTypes) hinted.types?.field(this, key, value);
      if (aside in this) this[aside] = fieldToLua(key, value);
      else enterLua(() => setIndex(this, name, fieldToLua(key, value)));
    },
  });
}

function hasName(prototype: object, key: string): boolean {
  return (hinted.hasName ?? Reflect.has)(prototype, key);
}

/** Gives a field its plain name, unless that is taken. */
export function exposeField(prototype: object, name: string): void {
  if (canBePlain(name) && !hasName(prototype, decodeUtf8(name))) defineField(prototype, name);
}

function inheritedMethod(owner: object, key: string): unknown {
  let holder: object | null = Object.getPrototypeOf(owner);
  while (holder !== null && !Object.hasOwn(holder, key)) holder = Object.getPrototypeOf(holder);
  return holder && Object.getOwnPropertyDescriptor(holder, key)!.value;
}

/** A spy may be taken away by putting the class's method on the instance. */
function hasOwnValue(owner: object, key: string): boolean {
  const own = Object.getOwnPropertyDescriptor(owner, key);
  return own !== undefined && (typeof own.value !== "function" || own.value !== inheritedMethod(owner, key));
}

/** Lets Lua reach a property that JavaScript keeps under its plain name. */
export function shareProperty(object: object, key: string, enumerable: boolean): void {
  const property = `$${encodeUtf8(key)}` as const;
  // After `delete`, the plain name leads back here, so the instance's own property becomes a Lua field again.
  const isGone = (owner: Instance): boolean => enumerable && !hasOwnValue(owner, key) && delete owner[property];
  Object.defineProperty(object, property, {
    configurable: true,
    enumerable,
    get(this: Instance) {
      const value = isGone(this) ? this[property] : Slots.of(this).read(key);
      if (mayUse.enforcedTypes) hinted.types?.sharedField(this, key, value, false);
      return value;
    },
    set(this: Instance, value: Value) {
      if (mayUse.enforcedTypes) hinted.types?.sharedField(this, key, value, true);
      if (isGone(this)) this[property] = value;
      else Slots.of(this).write(key, value);
    },
  });
  overrideMethod(object, property.slice(1));
}

/** Shows each side the fields that the other has added. A Proxy could do it at once, but would slow Lua down. */
export function syncFields(instance: Instance): void {
  const prototype: object = Object.getPrototypeOf(instance);
  let known = exposed.get(prototype);
  if (known === undefined) exposed.set(prototype, (known = new Set()));
  hinted.spies?.watch(instance);
  for (const key of Object.getOwnPropertyNames(instance)) {
    if (known.has(key)) continue;
    if (key[0] === "$") {
      known.add(key);
      exposeField(prototype, key.slice(1));
    } else if (isUnshared(instance, key)) {
      shareProperty(instance, key, true);
      if (mayUse.dictionaries) instance._strings?.set(encodeUtf8(key), null);
    }
  }
  if (mayUse.dictionaries) instance._strings?.forEach((name) => exposeField(prototype, name as string));
}

/** A leading underscore keeps a property private, unless Lua uses that name too. */
function isUnshared(instance: Instance, key: string): boolean {
  if (!canBePlain(key) || (key[0] === "_" && !hasName(Object.getPrototypeOf(instance), key))) return false;
  if (!hasOwnValue(instance, key)) return false;
  // A spy on a method is as hidden as the method was. Any other hidden property is JavaScript's own business.
  const isHidden = !Object.prototype.propertyIsEnumerable.call(instance, key);
  if (isHidden && typeof instance[`$${encodeUtf8(key)}`] !== "function") return false;
  return Object.getOwnPropertyDescriptor(instance, `$${encodeUtf8(key)}`)?.get === undefined;
}

/** The fields that are not nil, with those that the class provides, as a plain object. */
export function fieldsOf(instance: Instance): object {
  syncFields(instance);
  const entries: [string, unknown][] = [];
  for (const property in instance) {
    const value = property[0] === "$" ? instance[property as `$${string}`] : undefined;
    const isMethod = typeof value === "function" && !Object.hasOwn(instance, property);
    if (value === undefined || isMethod || property.startsWith("$__")) continue;
    entries.push([decodeUtf8(property.slice(1)), memberToJs(instance, property.slice(1), value, false)]);
  }
  if (mayUse.dictionaries)
    instance._strings?.forEach((name, value) => {
      if (value === null || (name as string).startsWith("__")) return;
      entries.push([decodeUtf8(name as string), memberToJs(instance, name, value, false)]);
    });
  return Object.fromEntries(entries);
}
