// How Lua reaches the methods and accessors of a JavaScript subclass.
import { mayUse } from "../usage";
import { callJs } from "../border/calls";
import { toJs, toLua } from "../border/convert";
import { hinted } from "../border/descriptions";
import { notePlace } from "../border/several-results";
import { canBePlain } from "../border/plain-names";
import { Slots } from "../border/slots";
import { encodeUtf8, type LuaFunction, type Table, type Value } from "../core";
import { lineageFrom, type TableClass } from "./declaration";

/** The `prototype` of each Lua class. Those below it in a chain are JavaScript's. */
export const luaPrototypes = /* @__PURE__ */ new WeakSet<object>();

export function* jsPrototypes(prototype: object | null): Generator<object> {
  for (; prototype !== null && !luaPrototypes.has(prototype); prototype = Object.getPrototypeOf(prototype))
    yield prototype;
}

const overridesByPrototype = /* @__PURE__ */ new WeakMap<object, object>();

/** A prototype for the Lua table, with the methods and accessors of the JavaScript classes under their `$` names. */
export function overridesOf(declared: TableClass, prototype: object): object {
  let overrides = overridesByPrototype.get(prototype);
  if (overrides !== undefined) return overrides;
  overridesByPrototype.set(prototype, (overrides = Object.defineProperty({}, "_direct", { value: false })));
  for (const holder of [...jsPrototypes(prototype)].reverse()) {
    for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(holder))) {
      const name = encodeUtf8(key);
      if (!canBePlain(key) || name.startsWith("__")) continue;
      const member =
        typeof value === "function"
          ? { value: override(declared, key, () => Reflect.get(prototype, key)), writable: true }
          : sharedProperty(key);
      Object.defineProperty(overrides, `$${name}`, { ...member, configurable: true });
    }
  }
  return overrides;
}

/** A JavaScript method as Lua calls it. */
export function override({ table }: TableClass, key: string, currentMethod: () => object): LuaFunction {
  const hasSeveralResults = [...lineageFrom(table)].some(({ tuples }) => tuples?.includes(encodeUtf8(key)));
  return (self, ...args) => {
    const method = currentMethod();
    notePlace(key, method);
    const result = callJs(method, toJs(self), args);
    if (mayUse.enforcedTypes) hinted.types?.results(self, key, result);
    const results = hasSeveralResults && !Array.isArray(result) && toJs(result as Value);
    return Array.isArray(results) ? Array.from(results, toLua) : result;
  };
}

function sharedProperty(key: string): PropertyDescriptor {
  return {
    get(this: Table) {
      const value = Slots.of(toJs(this) as object).read(key);
      if (mayUse.enforcedTypes) hinted.types?.sharedField(this, key, value, false);
      return value;
    },
    set(this: Table, value: Value) {
      if (mayUse.enforcedTypes) hinted.types?.sharedField(this, key, value, true);
      Slots.of(toJs(this) as object).write(key, value);
    },
  };
}
