// The class libraries, which are known by the names that their source spells. The project's copy always runs as it is.
import type * as Lua from "../../ast";
import { nodesOf } from "../../node-index";

export type Library = "middleclass" | "classic" | "30log" | "hump";

/** The fields that each one assigns or defines, and that a file which only uses it would not. */
const MARKS: Record<Library, string[]> = {
  middleclass: ["__instanceDict", "__declaredMethods", "subclass", "allocate"],
  "30log": ["__subclasses", "extend", "super", "mixins"],
  hump: ["init", "include", "clone", "__includes"],
  classic: ["extend", "implement", "is", "super"],
};

export function libraryOf(chunk: Lua.Chunk, text: string): Library | undefined {
  if (!text.includes("__call") || !text.includes("__index")) return undefined;
  const names = new Set(
    nodesOf(chunk, "MemberExpression", "TableKeyString").map((node) =>
      node.type === "MemberExpression" ? node.identifier.name : node.key.name,
    ),
  );
  return (Object.keys(MARKS) as Library[]).find((library) => MARKS[library].every((name) => names.has(name)));
}
