// All that the declarations know of each way to write a class.
import type { ClassStyle } from "../program/hierarchy";

export interface Style {
  constructorName: string;
  /** Its classes are plain tables, which may be locals. The rest have global names. */
  isOfTables?: boolean;
  /** The method of a class that makes an instance. Without one, the class itself is called. */
  factory?: string;
  /** The global under which a file sees its own class. Without one, it uses the class's name. */
  ownName?: string;
  /** The parent of every class, which adds no members. */
  root?: string;
  /** The class's fields are its instances' too, and a function without `self` is called on the class. */
  sharesFields: boolean;
  /** A namespace is a table of declarations, and a parent may be named by a variable. */
  hasBlocks: boolean;
  /** A class's file has the keywords even if the project defines globals of their names. */
  keepsKeywords: boolean;
  /** The runtime's function that runs a class's file, if `require` does not. */
  loader?: string;
  /** What every class has, by the name of each member. */
  builtIns: Record<string, string>;
}

const toJSON = "toJSON(): { [field: string]: any };";

const MAKES = "<T, A extends any[]>(this: new (...args: A) => T, ...args: A): T;";

/** `members` are the names of what the library gives every class, unless they are declared in full. */
function tableStyle(constructorName: string, members: string[], factory?: string): Style {
  const lines = members.map((line) => (/[(:]/.test(line) ? line : `${line}(...args: any[]): any;`));
  if (factory) lines.push(`static ${factory}${MAKES}`);
  const builtIns = Object.fromEntries(lines.map((line) => [/^(static )?"?\w+/.exec(line)![0].replace('"', ""), line]));
  return { constructorName, isOfTables: true, sharesFields: true, hasBlocks: false, keepsKeywords: true, builtIns };
}

const statics = (...names: string[]): string[] => names.map((name) => `static ${name}`);

export const STYLES: Record<ClassStyle, Style> = {
  setmetatable: tableStyle("constructor", []),
  middleclass: tableStyle(
    "initialize",
    [
      ...["initialize", "isInstanceOf(type: any): boolean;", "class: any;"],
      ...statics(
        "allocate",
        "include",
        "subclass",
        "isSubclassOf(other: any): boolean;",
        "super: any;",
        "static: any;",
      ),
    ],
    "new",
  ),
  classic: tableStyle("new", [
    ...['"new"(...args: any[]): any;', "is(type: any): boolean;"],
    ...statics("extend", "implement", "is(type: any): boolean;", "super: any;"),
  ]),
  "30log": tableStyle(
    "init",
    [
      ...["init", "instanceOf(type: any): boolean;", "cast", "class: any;"],
      ...statics("create", "extend", "with", "without", "includes", "subclassOf", "classOf", "super: any;"),
      ...statics("subclasses", "instances"),
    ],
    "new",
  ),
  hump: tableStyle("init", ["init", "clone(): this;", ...statics("init", "include", "clone")]),
  lava: {
    constructorName: "Initialize",
    factory: "New",
    ownName: "this",
    sharesFields: false,
    hasBlocks: false,
    keepsKeywords: true,
    loader: "loadLavaClass",
    builtIns: {
      "static New": "static New<T, A extends any[]>(this: new (...args: A) => T, ...args: A): T;",
      "static GetInstances": "static GetInstances<T>(this: { prototype: T }): { values(): globalThis.Iterable<T> };",
      Initialize: "Initialize(...args: any[]): any;",
      Remove: "Remove(...args: any[]): any;",
      toJSON,
    },
  },
  "lua-class": {
    constructorName: "constructor",
    root: "Object",
    sharesFields: true,
    hasBlocks: true,
    keepsKeywords: false,
    builtIns: {
      getClass: "getClass(): any;",
      instanceof: "instanceof(type: any): boolean;",
      clone: "clone(): this;",
      toJSON,
    },
  },
};
