import { mayUse } from "../usage";
import { callLua } from "../border/calls";
import { toLua } from "../border/convert";
import {
  decodeUtf8,
  methodAdapter,
  one,
  propertyOf,
  watchMethod,
  settle,
  sentNames,
  selfOf,
  type Instance,
  type LuaFunction,
  type MethodBody,
  type MethodTwin,
  type Table,
  type Results,
  type Value,
} from "../core";
import { hinted } from "../border/descriptions";
import { exposeField } from "../border/instance-fields";
import type { EsClass } from "./object";
import { canBePlain } from "../border/plain-names";

type Properties = Record<string, unknown>;

/** A lowered method, with the ending of its name: `$` gives one value, `$all` any results, and `$tail` may leave a call. */
type Lowered = LuaFunction & { body?: MethodBody; form?: string };

const METHOD_NAME = /^(.*)(\$(?:all|tail|twin)?)$/s;

/** Takes the lowered bodies off the class and gives them as Lua functions, by Lua name in source order. */
export function takeMethods(Class: EsClass): Map<string, LuaFunction> {
  const prototype = Class.prototype as unknown as Record<string, MethodBody>;
  const bodies = new Map<string, MethodBody>();
  for (const key of Object.getOwnPropertyNames(prototype)) if (key !== "constructor") bodies.set(key, prototype[key]);
  // V8 keeps an object's fast layout only when its newest property is the one deleted.
  for (const key of [...bodies.keys()].reverse()) delete prototype[key];
  const methods = new Map<string, LuaFunction>();
  for (const [key, body] of bodies) {
    const [, name, form] = METHOD_NAME.exec(key)!;
    const twin = bodies.get(`${name}$twin`) as MethodTwin | undefined;
    if (form !== "$twin") methods.set(name, Object.assign(methodAdapter(body, twin), { body, form }));
  }
  return methods;
}

/** The table of `static members`, which must not hide the Lua class's own field of that name. */
export function takeMembers(Class: EsClass): Table {
  const members: Table = Object.getOwnPropertyDescriptor(Class, "members")?.value ?? {};
  Reflect.deleteProperty(Class, "members");
  return members;
}

/** Lets compiled code call a method without its adapter. */
function installForms(prototype: object, name: string, method: Lowered): void {
  const { body, form } = method;
  function all(this: unknown, ...args: Value[]): Results {
    return body ? settle(undefined, body.apply(this, args)) : method(selfOf(this), ...args);
  }
  function first(this: unknown, ...args: Value[]): Value {
    return one(all.apply(this, args));
  }
  watchMethod(prototype, name, method);
  Object.defineProperty(prototype, `${name}$`, { value: form === "$" ? body : first, configurable: true });
  Object.defineProperty(prototype, `${name}$all`, { value: body && form !== "$tail" ? body : all, configurable: true });
}

/**
 * Sets what instances inherit under `name`, for Lua and for JavaScript. Nil removes it. `isLate` says that an
 * instance may have a field of that name already.
 */
export function setMember(Class: EsClass, name: string, value: Value, isLate = false): void {
  const prototype = Class.prototype;
  const property = propertyOf(name);
  const wasMethod = Object.hasOwn(prototype, property) && typeof prototype[property] === "function";
  if (value === undefined)
    for (const key of [property, `${name}$`, `${name}$all`]) Reflect.deleteProperty(prototype, key);
  else if (typeof value === "function" && sentNames.has(name) && !isLate) installForms(prototype, name, value);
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
    if (mayUse.enforcedTypes) hinted.types?.call(holder, key, args);
    const values = [this, ...args].map(toLua);
    return callLua(holder[property], values);
  };
  return method;
}
