// All that the declarations know of each way to write a class.
import type { Dsl } from "../frontend/classes/model";

export interface Style {
  constructorName: string;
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

export const STYLES: Record<Dsl, Style> = {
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
