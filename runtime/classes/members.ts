import { callLua } from "../border/calls";
import { toLua } from "../border/convert";
import {
  TWIN_SUFFIX,
  decodeUtf8,
  methodAdapter,
  propertyOf,
  type Instance,
  type LuaFunction,
  type MethodBody,
  type MethodTwin,
  type Value,
} from "../core";
import { exposeField } from "../border/instance-fields";
import type { EsClass } from "./object";
import { canBePlain } from "../border/plain-names";

type Properties = Record<string, unknown>;

/**
 * Takes the lowered bodies off the class and gives them as Lua functions, by Lua name in source order.
 * `luaNames` has the Lua name of each method that JavaScript had to name otherwise.
 */
export function takeMethods(Class: EsClass, luaNames: Record<string, string> = {}): Map<string, LuaFunction> {
  const prototype = Class.prototype as unknown as Properties;
  const bodies = new Map<string, unknown>();
  for (const name of Object.getOwnPropertyNames(prototype)) {
    if (name !== "constructor") bodies.set(name, prototype[name]);
  }
  // V8 keeps an object's fast layout only when its newest property is the one deleted.
  for (const name of [...bodies.keys()].reverse()) delete prototype[name];
  const methods = new Map<string, LuaFunction>();
  for (const [name, body] of bodies) {
    if (name.endsWith(TWIN_SUFFIX) && bodies.has(name.slice(0, -TWIN_SUFFIX.length))) continue;
    const adapter = methodAdapter(body as MethodBody, bodies.get(name + TWIN_SUFFIX) as MethodTwin | undefined);
    methods.set(Object.hasOwn(luaNames, name) ? luaNames[name] : name, adapter);
  }
  return methods;
}

/** Sets what instances inherit under `name`, for Lua and for JavaScript. Nil removes it. */
export function setMember(Class: EsClass, name: string, value: Value): void {
  const prototype = Class.prototype;
  const property = propertyOf(name);
  const wasMethod = Object.hasOwn(prototype, property) && typeof prototype[property] === "function";
  if (value === undefined) delete prototype[property];
  else prototype[property] = value;
  if (!canBePlain(name)) return;
  const key = decodeUtf8(name);
  if (typeof value === "function") {
    if (wasMethod && Object.hasOwn(prototype, key)) return;
    const method = convertingMethod(prototype, key, property);
    Object.defineProperty(prototype, key, { value: method, writable: true, configurable: true });
  } else {
    if (wasMethod) delete (prototype as unknown as Properties)[key];
    exposeField(prototype, name);
  }
}

function convertingMethod(prototype: Instance, key: string, property: `$${string}`): unknown {
  const method = function (this: Instance | undefined, ...args: unknown[]): unknown {
    if (this === undefined) throw new TypeError(`${key} is a method: call it on an instance, or bind it`);
    // After `super.Die()`, the instance's `$Die` would lead straight back to the override.
    const holder = (this as unknown as Properties)[key] === method ? this : prototype;
    const values = [this, ...args].map(toLua);
    return callLua(holder[property], values);
  };
  return method;
}
