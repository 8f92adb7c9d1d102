// Instances that JavaScript makes with `new`. Lua's own constructor builds them, and JavaScript holds a view.
import { mayUse } from "../usage";
import { enterLua } from "../border/calls";
import { toJs, toLua } from "../border/convert";
import { hinted } from "../border/descriptions";
import { jsForms, pair } from "../border/identities";
import { canBePlain } from "../border/plain-names";
import { Slots } from "../border/slots";
import {
  call,
  decodeUtf8,
  encodeUtf8,
  index,
  isTable,
  onSetMetatable,
  one,
  setClassPrototype,
  typeName,
  type LuaFunction,
  type Table,
  type Value,
} from "../core";
import { lineageFrom, lineageUnder, tableClasses, type TableClass } from "./declaration";
import { isPlainTable } from "./links";
import { instanceView } from "./instance-view";
import { jsPrototypes, luaPrototypes, overridesOf } from "./overrides";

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
  if (!luaPrototypes.has(prototype) && isPlainTable(table))
    setOverrides(table, overridesOf(construction.declared, construction.prototype));
  pair(table, instanceView(table, construction.declared, construction.prototype));
}

const isPlain = (value: unknown): boolean =>
  typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;

/** A constructor such as `Account:new(o)` has made JavaScript's own object the instance. The fields stay in that object. */
function claimObject(table: Table, construction: Construction): void {
  const overrides = Object.getOwnPropertyDescriptors(overridesOf(construction.declared, construction.prototype));
  Object.setPrototypeOf(table, Object.create(Object.getPrototypeOf(table), overrides));
  pair(table, instanceView(table, construction.declared, construction.prototype));
}

function disown(table: Table): void {
  jsForms.delete(table);
  setOverrides(table, Object.prototype);
}
