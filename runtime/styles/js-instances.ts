// Instances that JavaScript makes with `new`. Lua's own constructor builds them, and JavaScript holds a view.
import { mayUse } from "../usage";
import { callJs, callLua, enterLua } from "../border/calls";
import { toJs, toLua } from "../border/convert";
import { hinted } from "../border/descriptions";
import { jsForms, pair } from "../border/identities";
import { showAs } from "../border/inspection";
import { notePlace } from "../border/several-results";
import { canBePlain } from "../border/plain-names";
import { objectView } from "../border/proxy-views";
import { Slots } from "../border/slots";
import {
  call,
  decodeUtf8,
  encodeUtf8,
  index,
  isTable,
  onSetMetatable,
  one,
  rawGet,
  setClassPrototype,
  typeName,
  type LuaFunction,
  type Table,
  type Value,
} from "../core";
import { lineageFrom, lineageUnder, tableClasses, type TableClass } from "./declaration";
import { forwardingTo } from "./forwarding";
import { isPlainTable } from "./links";

/** The `prototype` of each Lua class. Those below it in a chain are JavaScript's. */
export const luaPrototypes = /* @__PURE__ */ new WeakSet<object>();

interface Construction {
  declared: TableClass;
  prototype: object;
  /** The first table that became an instance of the class meanwhile. */
  claimed?: Table;
}

let current: Construction | undefined;
let isListening = false;

export function construct(declared: TableClass, prototype: object, args: unknown[]): object {
  const make = makerOf(declared);
  if (mayUse.enforcedTypes) hinted.types?.construction(declared.table, args);
  if (!isListening) onSetMetatable(noticeInstance);
  isListening = true;
  const outer = current;
  const construction: Construction = (current = { declared, prototype });
  let made: Value;
  try {
    made = enterLua(() => one(make(...args.map(toLua))));
  } finally {
    current = outer;
  }
  const { claimed } = construction;
  if (claimed !== undefined && claimed !== made) disown(claimed);
  if (!isTable(made))
    throw new TypeError(`The constructor of ${decodeUtf8(declared.name)} gave ${typeName(made)}, not a table`);
  const given = args.find((argument) => argument === jsForms.get(made) && isPlain(argument));
  if (given !== undefined) claimObject(made, construction);
  else if (claimed !== made && !luaPrototypes.has(prototype)) claim(made, construction);
  const instance = toJs(made) as object;
  if (given === undefined) uncoverAccessors(made, instance, prototype);
  return instance;
}

/** A field that the constructor set before `setmetatable` could not reach a subclass's accessor then. */
function uncoverAccessors(table: Table, instance: object, prototype: object): void {
  for (const holder of jsPrototypes(prototype)) {
    for (const [key, { get, set }] of Object.entries(Object.getOwnPropertyDescriptors(holder))) {
      const property = `$${encodeUtf8(key)}` as const;
      if (!(get ?? set) || !canBePlain(key) || key.startsWith("__") || !Object.hasOwn(table, property)) continue;
      const value = table[property];
      delete table[property];
      if (value !== undefined) enterLua(() => Slots.of(instance).write(key, value));
    }
  }
}

function makerOf({ name, table, style, maker }: TableClass): LuaFunction {
  if (style.isCalled || (maker === undefined && table._meta?.$__call !== undefined)) return call(table);
  // A parent's function can make this class's instances only if it is told the class.
  const found = maker ?? [...lineageFrom(table)].find((ancestor) => ancestor.maker?.[0] === ":")?.maker;
  if (found === undefined)
    throw new TypeError(`Cannot create an instance of ${decodeUtf8(name)}: it has no constructor`);
  return (...args) => call(index(table, found.slice(1)))(...(found[0] === ":" ? [table, ...args] : args));
}

/** Claims the instance as soon as it is one, so that the rest of the constructor reaches its overrides. */
function noticeInstance(owner: Value, metatable: Table | undefined): void {
  if (current === undefined || current.claimed !== undefined || !isTable(owner)) return;
  if (jsForms.has(owner) || tableClasses.has(owner) || !isPlainTable(owner)) return;
  const [nearest] = lineageUnder(metatable);
  if (nearest === current.declared) claim((current.claimed = owner), current);
}

function setOverrides(table: Table, overrides: object): void {
  const metatable = table._meta;
  setClassPrototype(table, overrides);
  table._meta = metatable;
}

function claim(table: Table, construction: Construction): void {
  const { prototype } = construction;
  if (!luaPrototypes.has(prototype) && isPlainTable(table)) setOverrides(table, overridesOf(construction));
  pair(table, instanceView(table, construction));
}

const isPlain = (value: unknown): boolean =>
  typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;

/** A constructor such as `Account:new(o)` has made JavaScript's own object the instance. The fields stay in that object. */
function claimObject(table: Table, construction: Construction): void {
  const overrides = Object.getOwnPropertyDescriptors(overridesOf(construction));
  Object.setPrototypeOf(table, Object.create(Object.getPrototypeOf(table), overrides));
  pair(table, instanceView(table, construction));
}

function disown(table: Table): void {
  jsForms.delete(table);
  setOverrides(table, Object.prototype);
}

function* jsPrototypes(prototype: object | null): Generator<object> {
  for (; prototype !== null && !luaPrototypes.has(prototype); prototype = Object.getPrototypeOf(prototype))
    yield prototype;
}

const overridesByPrototype = /* @__PURE__ */ new WeakMap<object, object>();

/** A prototype for the Lua table, with the methods and accessors of the JavaScript classes under their `$` names. */
function overridesOf({ declared, prototype }: Construction): object {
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

function instanceView(table: Table, { declared, prototype }: Construction): object {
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
      return isInherited ? Reflect.get(prototype, key, view) : Reflect.get(fields, key);
    },
    set(target, key, value, view) {
      const inherited = inJs(key);
      if (inherited === undefined || typeof inherited.value === "function") return traps.set(target, key, value, view);
      return Reflect.set(prototype, key, value, view);
    },
    has: (target, key) => inJs(key) !== undefined || traps.has!(target, key),
  });
}
