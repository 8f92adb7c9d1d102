// An instance that JavaScript has made with `new`, as JavaScript sees it.
import { callLua } from "../border/calls";
import { isPlainFunction, toLua } from "../border/convert";
import { selfByFunction } from "../border/functions";
import { jsForms, luaForms } from "../border/identities";
import { showAs } from "../border/inspection";
import { objectView } from "../border/proxy-views";
import { encodeUtf8, rawGet, type LuaFunction, type Table, type Value } from "../core";
import { lineageFrom, type TableClass } from "./declaration";
import { forwardingTo } from "./forwarding";
import { jsPrototypes, override } from "./overrides";

/** The function that a class or its ancestors have under a key, without running any `__index`. */
function methodOf(declared: TableClass, key: string): Value {
  const held = [...lineageFrom(declared.table)].map(({ methods }) => rawGet(methods, encodeUtf8(key)));
  const nearest = held.find((value) => value !== undefined);
  return typeof nearest === "function" ? nearest : undefined;
}

function isClassMethod(found: unknown, table: Table, declared: TableClass, key: string): boolean {
  const method = typeof found === "function" ? luaForms.get(found) : undefined;
  const isBound = typeof method === "function" && selfByFunction.get(method) === true;
  return isBound && rawGet(table, encodeUtf8(key)) === undefined && method === methodOf(declared, key);
}

/** What to assign so that a JavaScript function gets the instance as `this`, and not as an argument. */
function withThis(table: Table, declared: TableClass, key: string, value: object): unknown {
  // A function with properties, such as a spy, is a method all the same when it stands in one's place.
  if (luaForms.has(value) || !(isPlainFunction(value) || methodOf(declared, key))) return value;
  const asMethod = override(declared, key, () => value);
  const member: LuaFunction = (...args) => (args[0] === table ? asMethod(...args) : asMethod(table, ...args));
  const carrier = (): void => {};
  luaForms.set(carrier, member);
  jsForms.set(member, value);
  selfByFunction.set(member, false);
  return carrier;
}

export function instanceView(table: Table, declared: TableClass, prototype: object): object {
  // The libraries' own `__call` only makes instances, and a function would be lost to JSON.
  const isCallable = !declared.style.isCalled && rawGet(declared.methods, "__call") !== undefined;
  const fields = objectView(table);
  const traps = forwardingTo(fields);
  const inJs = (key: string | symbol): PropertyDescriptor | undefined => {
    for (const holder of jsPrototypes(prototype)) {
      if (Object.hasOwn(holder, key)) return Object.getOwnPropertyDescriptor(holder, key);
    }
    return undefined;
  };
  const asMember = (key: string | symbol, value: unknown): unknown =>
    typeof key === "string" && typeof value === "function" ? withThis(table, declared, key, value) : value;
  const standIn = (view: object): object => {
    const label = Object.defineProperty(class {}, "name", { value: prototype.constructor.name });
    return Object.setPrototypeOf({ ...view }, label.prototype);
  };
  return new Proxy(showAs(isCallable ? () => {} : {}, standIn), {
    ...traps,
    apply: (_, _receiver, args) => callLua(table, args.map(toLua)),
    getPrototypeOf: () => prototype,
    get(target, key, view) {
      if (typeof key === "symbol") return Reflect.get(Object.hasOwn(target, key) ? target : prototype, key, view);
      const isInherited = (key === "constructor" || inJs(key)) && rawGet(table, encodeUtf8(key)) === undefined;
      const found = Reflect.get(isInherited ? prototype : fields, key, isInherited ? view : fields);
      // A method that is bound to the table would ignore `this`.
      return !isInherited && isClassMethod(found, table, declared, key) ? Reflect.get(prototype, key) : found;
    },
    set(target, key, value, view) {
      const inherited = inJs(key);
      if (inherited !== undefined && typeof inherited.value !== "function")
        return Reflect.set(prototype, key, value, view);
      return traps.set(target, key, asMember(key, value), view);
    },
    defineProperty: (target, key, property) =>
      traps.defineProperty!(
        target,
        key,
        "value" in property ? { ...property, value: asMember(key, property.value) } : property,
      ),
    has: (target, key) => inJs(key) !== undefined || traps.has!(target, key),
  });
}
