// What the runtime knows of each way to make a class of plain tables. The program's own copy of a library does the work.
import { globals, isTable, rawGet, type Table, type Value } from "../core";

export interface Style {
  /** Whether a table looks like one of its classes. */
  matches(table: Table): boolean;
  /** The table in which instances find their methods, if not the class itself. */
  methodsOf?(table: Table): Value;
  parentOf(table: Table): Value;
  /** The library's own functions that a class holds, which take the class or an instance first. */
  builtInsOf?(table: Table): Value[];
  /** Calling the class always makes an instance. */
  isCalled: boolean;
}

const indexesItself = (table: Table): boolean => rawGet(table, "__index") === table;
const superOf = (table: Table): Value => rawGet(table, "super");

function fieldsOf(table: Value, names: string): Value[] {
  return isTable(table) ? names.split(" ").map((name) => rawGet(table, name)) : [];
}

export const metatableStyle: Style = {
  matches: indexesItself,
  parentOf: (table) => table._meta?.$__index,
  isCalled: false,
};

const middleclass: Style = {
  matches: (table) => isTable(rawGet(table, "__instanceDict")),
  methodsOf: (table) => rawGet(table, "__instanceDict"),
  builtInsOf: (table) => fieldsOf(rawGet(table, "static"), "new allocate subclass isSubclassOf include"),
  parentOf: superOf,
  isCalled: true,
};

/** Both make a class's parent its metatable, and pass `__call` down. */
const classicOr30log: Style = {
  matches: (table) => indexesItself(table) && rawGet(table, "__call") !== undefined && !!table._meta?.$__call,
  builtInsOf: (table) => fieldsOf(table, "new create extend with without includes"),
  parentOf: superOf,
  isCalled: true,
};

/** It copies from the classes that it includes. The first stands for the parent. */
const hump: Style = {
  matches: (table) => indexesItself(table) && ["init", "include", "clone"].every((name) => rawGet(table, name)),
  builtInsOf: (table) => fieldsOf(table, "include clone"),
  parentOf(table) {
    const included = rawGet(table, "__includes");
    const first = isTable(included) && included._meta === undefined ? rawGet(included, 1) : included;
    return typeof first === "string" ? rawGet(globals, first) : first;
  },
  isCalled: true,
};

export function styleOf(table: Table): Style | undefined {
  return [middleclass, classicOr30log, hump, metatableStyle].find((style) => style.matches(table));
}
