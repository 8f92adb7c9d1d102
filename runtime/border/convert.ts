// Values across the border. docs/javascript.md has the rules.
import { mayUse } from "../usage";
import { syncFields } from "./instance-fields";
import { Float, Instance, Opaque, decodeUtf8, dialect, encodeUtf8, float, integer, type Value } from "../core";
import { hinted } from "./descriptions";
import { functionToJs, functionToLua, methodToJs, takesSelf } from "./functions";
import { jsForms, luaForms, pair } from "./identities";
import { JsObject } from "./js-objects";
import { tableOverArray, tableOverObject } from "./js-tables";
import { isMultiple } from "./several-results";
import { viewOf } from "./table-views";

/** A WeakMap cannot hold every symbol. */
const symbols = /* @__PURE__ */ new Map<symbol, JsObject>();

export function toJs(value: Value): unknown {
  if (typeof value === "string") return decodeUtf8(value);
  if (typeof value === "function") return jsForms.get(value) ?? functionToJs(value);
  if (typeof value !== "object") return value;
  if (value instanceof Float) return value.value;
  if (value instanceof Opaque) return value instanceof JsObject ? value.object : value;
  const known = jsForms.get(value);
  if (known !== undefined) return known;
  if (!(value instanceof Instance)) return viewOf(value);
  syncFields(value);
  return value;
}

/** `toJs` for `owner[name]`, which binds a method to its owner. `isLikelyMethod` decides when nothing else does. */
export function memberToJs(owner: Value & object, name: Value, value: Value, isLikelyMethod: boolean): unknown {
  if (typeof value !== "function") return toJs(value);
  const member = takesSelf(value, name, isLikelyMethod)
    ? methodToJs(owner, value)
    : (hinted.asMethod?.(owner, name, value, isLikelyMethod) ?? toJs(value));
  return mayUse.enforcedTypes && hinted.types && typeof name === "string"
    ? hinted.types.guard(owner, decodeUtf8(name), member)
    : member;
}

export function toLua(value: unknown): Value {
  switch (typeof value) {
    case "number":
      return Object.is(value, -0) ? float(value) : value;
    case "string":
      return encodeUtf8(value);
    case "boolean":
    case "undefined":
      return value;
    case "bigint":
      return bigintToLua(value);
    case "symbol":
      if (!symbols.has(value)) symbols.set(value, new JsObject(value));
      return symbols.get(value);
    default:
      return value === null ? undefined : (luaForms.get(value as object) ?? objectToLua(value as object));
  }
}

function bigintToLua(value: bigint): Value {
  if (!dialect.hasIntegers) return Number(value);
  if (BigInt.asIntN(64, value) !== value) throw new RangeError(`${value} does not fit a 64-bit Lua integer`);
  return integer(value);
}

function objectToLua(object: object): Value {
  if (object instanceof Opaque) return object as Value;
  if (object instanceof Instance) {
    syncFields(object);
    return object;
  }
  hinted.checkStranger?.(object);
  const value = standInFor(object);
  pair(value, object);
  return value;
}

function standInFor(object: object): Value & object {
  if (isMultiple(object)) throw new TypeError("multiple(…) is not a value: only a function's result can be one");
  if (typeof object === "function") return isPlainFunction(object) ? functionToLua(object) : new JsObject(object);
  if (Array.isArray(object)) return tableOverArray(object);
  return isPlainObject(object) ? tableOverObject(object) : new JsObject(object);
}

/** A Lua function cannot be indexed, so a class, or a function that has properties, must be a userdata. */
export function isPlainFunction(callable: object): boolean {
  const isClass = Object.getOwnPropertyDescriptor(callable, "prototype")?.writable === false;
  return !isClass && Object.keys(callable).length === 0;
}

/** Also one from another realm. `Math`, `console` and the like have a tag, and keep their methods out of sight. */
export function isPlainObject(object: object): boolean {
  const prototype: object | null = Object.getPrototypeOf(object);
  return (prototype === null || Object.getPrototypeOf(prototype) === null) && !(Symbol.toStringTag in object);
}
