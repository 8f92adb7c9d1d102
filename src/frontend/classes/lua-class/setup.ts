// Which parts of the lua-class runtime a program can reach, so that it bundles only those.
import type * as runtime from "../../../../runtime";

type Part = Extract<keyof typeof runtime, `luaClass${string}`>;

interface ProgramNames {
  globalsRead: ReadonlySet<string>;
  /** Field and method names, and short strings. */
  names: ReadonlySet<string>;
}

const PARTS: [Part, string[]][] = [
  ["luaClassNamespace", ["namespace"]],
  ["luaClassImport", ["import", "package"]],
  ["luaClassSwitch", ["switch", "default"]],
  ["luaClassTry", ["try", "TryCatchFinally"]],
];

/** These lead to any global by name, or to the built-in classes among the children of `Object`. */
const REFLECTION = ["Type", "Class", "__meta", "_G", "getfenv"];

/** Undefined stands for all. A program that `loadsFiles` by `require` may find them under the base path of `import`. */
export function luaClassParts({ globalsRead, names }: ProgramNames, loadsFiles: boolean): Part[] | undefined {
  const isMentioned = (name: string): boolean => globalsRead.has(name) || names.has(name);
  if (REFLECTION.some(isMentioned)) return undefined;
  return PARTS.filter(([part, words]) => words.some(isMentioned) || (loadsFiles && part === "luaClassImport")).map(
    ([part]) => part,
  );
}
