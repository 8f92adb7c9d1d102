import type { Instance, LuaFunction, Table, Value } from "../core";

export interface EsClass {
  new (...args: unknown[]): Instance;
  prototype: Instance;
}

/** What a DSL tells the border about one of its classes. */
export interface ClassDescription {
  /** The full dotted name. */
  name: string;
  /** The class as Lua sees it. */
  value: Table;
  /** Does for a blank instance what constructing it in Lua would, and gives the instance to use. */
  construct(instance: Table, args: Value[]): Value;
  /** An instance without fields, or the singleton, and what makes a new one known to its class. No constructor runs. */
  revive?(): [instance: Table, enlist?: () => void];
  /** Also true of an interface or mixin. */
  isAbstract?: boolean;
  isFinal?: boolean;
  /** Its interfaces, mixins and further parents. */
  bases?: readonly EsClass[];
  /** The fields that its instances are known to use. */
  fields?: readonly string[];
}

/** Keyed by ES class. A subclass written in JavaScript has no entry. */
export const descriptions = /* @__PURE__ */ new WeakMap<object, ClassDescription>();

/** Filled in by `border/hints.ts`, which a program that needs none of them does not carry. */
export const hinted: {
  takesSelf?(callee: LuaFunction, name: Value): boolean | undefined;
  asMethod?(owner: Value & object, name: Value, callee: LuaFunction, isInherited: boolean): object | undefined;
  /** Set under a test runner, by `border/spies.ts`. */
  spies?: { watch(instance: Instance): void; sync(): void };
  /** Set once there are several states. Throws for a value of another one. */
  checkStranger?(object: object): void;
  /** Set by `border/late-fields.ts`, whose names do not count. */
  hasName?(prototype: object, key: string): boolean;
  noteStatic?(Class: object, name: string): void;
  adaptOverride?(Class: object, name: string, override: LuaFunction): LuaFunction;
} = {};

export const classesByValue = /* @__PURE__ */ new WeakMap<object, EsClass>();

/** The ES class behind a Lua class value. */
export function classOf(value: Value): EsClass | undefined {
  return classesByValue.get(value as object);
}

/** The description of `Class`, or of the Lua class that it extends. */
export function nearestDescription(Class: object | null): ClassDescription | undefined {
  while (Class !== null && !descriptions.has(Class)) Class = Object.getPrototypeOf(Class);
  return Class === null ? undefined : descriptions.get(Class);
}

/** `Class` and everything it inherits from by any route, each once. */
export function lineageOf(Class: object): Set<object> {
  const lineage = new Set([Class]);
  for (const ancestor of lineage) {
    const parent = Object.getPrototypeOf(ancestor);
    if (typeof parent === "function") lineage.add(parent);
    descriptions.get(ancestor)?.bases?.forEach((base) => lineage.add(base));
  }
  return lineage;
}
