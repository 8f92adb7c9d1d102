// What every class of each style has, as TypeScript.
import type { StyleName } from "../frontend/classes/model";

/** By the name of each member. */
type BuiltIns = Record<string, string>;

const toJSON = "toJSON(): { [field: string]: any };";

const MAKES = "<T, A extends any[]>(this: new (...args: A) => T, ...args: A): T;";

/** `members` are the names of what the library gives every class, unless they are declared in full. */
function declared(members: string[], factory?: string): BuiltIns {
  const lines = members.map((line) => (/[(:]/.test(line) ? line : `${line}(...args: any[]): any;`));
  if (factory) lines.push(`static ${factory}${MAKES}`);
  return Object.fromEntries(lines.map((line) => [/^(static )?"?\w+/.exec(line)![0].replace('"', ""), line]));
}

const statics = (...names: string[]): string[] => names.map((name) => `static ${name}`);

export const BUILT_INS: Record<StyleName, BuiltIns> = {
  setmetatable: {},
  middleclass: declared(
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
  classic: declared([
    ...['"new"(...args: any[]): any;', "is(type: any): boolean;"],
    ...statics("extend", "implement", "is(type: any): boolean;", "super: any;"),
  ]),
  "30log": declared(
    [
      ...["init", "instanceOf(type: any): boolean;", "cast", "class: any;"],
      ...statics("create", "extend", "with", "without", "includes", "subclassOf", "classOf", "super: any;"),
      ...statics("subclasses", "instances"),
    ],
    "new",
  ),
  hump: declared(["init", "clone(): this;", ...statics("init", "include", "clone")]),
  lava: declared([
    `static New${MAKES}`,
    "static GetInstances<T>(this: { prototype: T }): { values(): globalThis.Iterable<T> };",
    ...["Initialize", "Remove", toJSON],
  ]),
  "lua-class": declared(["getClass(): any;", "instanceof(type: any): boolean;", "clone(): this;", toJSON]),
};
