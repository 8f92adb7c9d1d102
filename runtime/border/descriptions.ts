import type { Instance, LuaFunction, Results, Table, Value } from "../core";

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

/** Each throws a `TypeError` for what does not fit the declarations of `owner`, a Lua value. What they lack passes. */
export interface TypeChecks {
  field(owner: Value & object, key: string, value: unknown): void;
  /** For a field that JavaScript keeps in a property of its own, whenever Lua reads or writes it. */
  sharedField(owner: Value & object, key: string, value: Value, isFromLua: boolean): void;
  call(owner: Value & object, key: string, args: unknown[]): void;
  construction(Class: Value & object, args: unknown[]): void;
  /** For a JavaScript function in the place of one of the owner's. */
  results(owner: Value, key: string, results: Results): void;
  /** Gives `member`, which is `owner[key]` as JavaScript sees it, in a form that checks its arguments. */
  guard(owner: Value & object, key: string, member: unknown): unknown;
  /** The fields that a DSL's class declares for its instances, which need accessors to be checked. */
  fieldsOf(className: string): string[];
  noteResult(file: string, result: Value): void;
}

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
  /** Set by `--enforce-types`. */
  types?: TypeChecks;
  noteStatic?(Class: object, name: string): void;
  adaptOverride?(Class: unknown, name: string, override: LuaFunction): LuaFunction;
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
