// What compiled code tells the runtime of a table that it takes for a class. Nothing here shows in Lua.
import { selfByFunction } from "../border/functions";
import { isTable, setIndex, type LuaFunction, type Table, type Twin, type Value } from "../core";
import { holdMethods, isOrdinary, isPlainTable, offerPrototype } from "./links";
import { metatableStyle, styleOf, type Style } from "./styles";

export interface Hints {
  /** The file that exports it. */
  file?: string;
  /** A call made it, so only its fields can tell whether it is a class. */
  fromLibrary?: boolean;
  /** The class that its maker was given, which may have been copied rather than linked. */
  parent?: Value;
  /** The function that makes an instance, after `:` if it takes the class and `.` if not. */
  maker?: string;
  /** Those of its other functions whose first parameter is not `self`. */
  functions?: string[];
  /** Its methods that have several results. */
  tuples?: string[];
}

export interface TableClass extends Hints {
  name: string;
  table: Table;
  style: Style;
  /** Where its instances find their methods. */
  methods: Table;
  Class?: EsClass;
}

type EsClass = { prototype: object };

/** By their tables, and by those that hold their methods. */
export const tableClasses = /* @__PURE__ */ new WeakMap<object, TableClass>();

/** By file, and then by name. */
export const exportedValues = /* @__PURE__ */ new Map<string, Map<string, Value>>();

/** Set once JavaScript can see classes. */
export const declarations: { listener?(declared: TableClass): void } = {};

export function tableClass(name: string, value: Value, hints: Hints = {}): Value {
  const { file, fromLibrary } = hints;
  if (file !== undefined) exportedValues.set(file, (exportedValues.get(file) ?? new Map()).set(name, value));
  if (!isTable(value) || tableClasses.has(value) || !isPlainTable(value) || Object.hasOwn(value, "_class"))
    return value;
  const style = fromLibrary ? styleOf(value) : metatableStyle;
  if (style === undefined) return value;
  const methods = (style.methodsOf?.(value) ?? value) as Table;
  const declared = { ...hints, name, table: value, style, methods };
  tableClasses.set(value, declared).set(methods, declared);
  if (isOrdinary(methods)) holdMethods(methods);
  declarations.listener?.(declared);
  return value;
}

/** What to extend for a parent that this file did not write as an ES class. */
export function classBehind(parent: Value): unknown {
  return tableClasses.get(parent as object)?.Class ?? Object;
}

const bodies = /* @__PURE__ */ new WeakMap<EsClass, Map<string, LuaFunction>>();

/** Moves methods from an ES class to its table, as Lua's `function` statements would: those named, or else all. */
export function define(owner: Value, Class: EsClass, ...names: string[]): void {
  const methods = bodies.get(Class) ?? takeBodies(owner, Class);
  for (const name of names.length > 0 ? names : [...methods.keys()]) {
    const method = methods.get(name);
    methods.delete(name);
    setIndex(owner, name, method);
  }
}

function takeBodies(owner: Value, Class: EsClass): Map<string, LuaFunction> {
  const prototype = Class.prototype as Record<string, LuaFunction>;
  const keys = Object.getOwnPropertyNames(prototype).filter((key) => key !== "constructor");
  const methods = new Map<string, LuaFunction>();
  for (const key of keys) {
    if (key.endsWith("$twin")) methods.get(key.slice(0, -"$twin".length))!.twin = prototype[key] as unknown as Twin;
    else methods.set(key, prototype[key]);
  }
  for (const key of keys.reverse()) delete prototype[key];
  bodies.set(Class, methods);
  const declared = tableClasses.get(owner as object);
  if (declared?.file !== undefined) {
    const { maker = "", functions = [] } = declared;
    for (const [name, method] of methods)
      selfByFunction.set(method, maker.slice(1) === name ? maker[0] === ":" : !functions.includes(name));
  }
  if (declared && declared.Class === undefined) {
    declared.Class = Class;
    offerPrototype(declared.methods, prototype);
  }
  return methods;
}

/** A class's chain of ancestors can be a loop. */
const LONGEST_LINEAGE = 200;

/** The declared classes among a table and its ancestors, nearest first. */
export function lineageFrom(start: Value): Set<TableClass> {
  const lineage = new Set<TableClass>();
  for (let table = start, steps = 0; isTable(table) && steps < LONGEST_LINEAGE; steps++) {
    const declared = tableClasses.get(table);
    if (declared) lineage.add(declared);
    // A class that a function made is not declared, though its parent may be.
    const owner = declared?.table ?? table;
    table = (declared?.style ?? styleOf(owner) ?? metatableStyle).parentOf(owner) ?? declared?.parent;
  }
  return lineage;
}

/** The classes that a table with this metatable is an instance of. */
export function lineageUnder(metatable: Table | undefined): Set<TableClass> {
  const target = metatable?.$__index;
  return lineageFrom(isTable(target) && !tableClasses.has(metatable!) ? target : metatable);
}
