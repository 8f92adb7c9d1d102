// Functions across the border, and what becomes of `self` and `this`.
import { mayUse } from "../usage";
import { hinted } from "./descriptions";
import { Instance, encodeUtf8, type LuaFunction, type Value } from "../core";
import { callJs, callLua } from "./calls";
import { isPlainFunction, toJs, toLua } from "./convert";
import { PairCache, jsForms, luaForms, pair } from "./identities";
import { notePlace } from "./several-results";

const boundForJs = /* @__PURE__ */ new PairCache<object>();
const boundForLua = /* @__PURE__ */ new PairCache<LuaFunction>();

/** The Lua functions that stand for JavaScript ones. */
const foreign = /* @__PURE__ */ new WeakSet<object>();

/**
 * Whether a Lua function's first parameter is `self`. Its text would tell, but not after minifying, so the compiler
 * says: of the function itself where it can, and otherwise by "name/number of parameters".
 */
export const selfByFunction = /* @__PURE__ */ new WeakMap<LuaFunction, boolean>();

export function takesSelf(callee: LuaFunction, name: Value, fallback: boolean): boolean {
  return !foreign.has(callee) && (selfByFunction.get(callee) ?? hinted.takesSelf?.(callee, name) ?? fallback);
}

export function functionToJs(callee: LuaFunction): object {
  const converted = (...args: unknown[]): unknown => callLua(callee, args.map(toLua));
  pair(callee, converted);
  return converted;
}

export function methodToJs(owner: Value & object, callee: LuaFunction): object {
  return boundForJs.get(owner, callee, () => {
    const bound = (...args: unknown[]): unknown => callLua(callee, [owner, ...args.map(toLua)]);
    luaForms.set(bound, callee);
    return bound;
  });
}

export function functionToLua(callee: object): LuaFunction {
  const converted: LuaFunction = (...args) => callJs(callee, undefined, args);
  foreign.add(converted);
  return converted;
}

/** A function with properties, such as a spy, is a method all the same when it stands in one's place. */
function isMock(owner: object, key: PropertyKey, value: object): boolean {
  if (!(owner instanceof Instance) || typeof key !== "string" || Object.keys(value).length === 0) return false;
  return typeof Object.getPrototypeOf(owner)[`$${encodeUtf8(key)}`] === "function";
}

/** `toLua` for a property of `owner`. Both `owner.f(x)` and `owner:f(x)` then call `f(x)` with `owner` as `this`. */
export function memberToLua(owner: object, key: PropertyKey, value: unknown): Value {
  if (typeof value !== "function") return toLua(value);
  notePlace(key, value);
  const known = luaForms.get(value);
  const isForeign = known === undefined ? isPlainFunction(value) : foreign.has(known as object);
  if (!isForeign && !isMock(owner, key, value)) return toLua(value);
  return boundForLua.get(owner, value, () => {
    const plain: LuaFunction = (...args) => {
      const results = callJs(
        value,
        owner,
        typeof args[0] === "object" && toJs(args[0]) === owner ? args.slice(1) : args,
      );
      if (mayUse.enforcedTypes && owner instanceof Instance) hinted.types?.results(owner, String(key), results);
      return results;
    };
    const bound = hinted.adaptOverride?.(owner.constructor, key as string, plain) ?? plain;
    foreign.add(bound);
    jsForms.set(bound, value);
    return bound;
  });
}

/** `toLua` for what JavaScript assigns to a table's field. */
export function fieldToLua(key: unknown, value: unknown): Value {
  notePlace(key, value);
  return toLua(value);
}
