// The `prototype` of a class of plain tables. It has the methods that the class has at the time of asking, which is how
// `super` reaches them, and what is assigned to it goes to the class.
import { mayUse } from "../usage";
import { callLua, enterLua } from "../border/calls";
import { toJs, toLua } from "../border/convert";
import { hinted } from "../border/descriptions";
import { selfByFunction } from "../border/functions";
import { encodeUtf8, index, rawGet, setIndex, type LuaFunction, type Value } from "../core";
import { lineageFrom, type TableClass } from "./declaration";
import { luaPrototypes, override } from "./overrides";

export function prototypeOf(declared: TableClass, constructorOf: (of: TableClass) => { prototype: object }): object {
  const [inJs, inLua] = [new WeakMap<LuaFunction, object>(), new WeakMap<object, LuaFunction>()];
  const pair = (member: LuaFunction, method: object): unknown => inJs.set(member, method) && inLua.set(method, member);
  const methodToJs = (member: Value, key: string): unknown => {
    if (typeof member !== "function") return toJs(member);
    if (!inJs.has(member)) {
      pair(member, function (this: unknown, ...args: unknown[]): unknown {
        if (this === undefined) throw new TypeError(`${key} is a method: call it on an instance, or bind it`);
        if (mayUse.enforcedTypes) hinted.types?.call({ _meta: { $__index: declared.table } }, key, args);
        return callLua(member, [this, ...args].map(toLua));
      });
    }
    return inJs.get(member);
  };
  const methodToLua = (method: unknown, key: string): Value => {
    if (typeof method !== "function") return toLua(method);
    if (!inLua.has(method)) {
      const member = override(declared, key, () => method);
      selfByFunction.set(member, true);
      pair(member, method);
    }
    return inLua.get(method);
  };
  const assign = (key: string, value: unknown): boolean => {
    if (mayUse.enforcedTypes) hinted.types?.field(declared.table, key, value);
    enterLua(() => setIndex(declared.table, encodeUtf8(key), methodToLua(value, key)));
    return true;
  };
  const target = {};
  const isLuas = (key: string | symbol): key is string =>
    typeof key === "string" && !(key in target) && key !== "then" && key !== "toJSON";
  const prototype: object = new Proxy(target, {
    get(_, key, receiver) {
      if (key === "constructor") return constructorOf(declared);
      if (!isLuas(key)) return Reflect.get(target, key, receiver);
      const member = enterLua(() => index(declared.methods, encodeUtf8(key)));
      return methodToJs(member, key);
    },
    set: (_, key, value, receiver) =>
      receiver === prototype && isLuas(key) ? assign(key, value) : Reflect.set(target, key, value, receiver),
    deleteProperty: (_, key) => (isLuas(key) ? assign(key, undefined) : Reflect.deleteProperty(target, key)),
    // A spy asks this, to know whether to put the method back or to delete its own.
    getOwnPropertyDescriptor(_, key) {
      const member = isLuas(key) ? rawGet(declared.methods, encodeUtf8(key)) : undefined;
      if (member === undefined) return Reflect.getOwnPropertyDescriptor(target, key);
      return { value: methodToJs(member, key as string), writable: true, configurable: true };
    },
    getPrototypeOf() {
      const [, parent] = lineageFrom(declared.table);
      return parent ? constructorOf(parent).prototype : Object.prototype;
    },
  });
  luaPrototypes.add(prototype);
  return prototype;
}
