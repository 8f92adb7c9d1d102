// The runtime calls that give a program what it needs of the DSLs. What it cannot reach costs it neither time nor size.
import type * as runtime from "../../runtime";
import type { Dsl } from "../frontend/classes/model";
import type { LanguageOptions } from "../shared/options";
import type { Needs } from "./needs";

type Name<Prefix extends string> = Extract<keyof typeof runtime, `${Prefix}${string}`>;

/** A runtime function and its arguments. */
type Step = [Name<"openLava"> | "openMemory" | "openLuaClass", ...string[]];

type Wants = Pick<Needs, "reached" | "hasFinalizers" | "addsFinalizers" | "listedClasses" | "offered">;

/** For a runtime that is cut to size: its functions that open a DSL and stand for its library, given only `parts`. */
interface Trimmed {
  opener: Name<"open">;
  loader: keyof typeof runtime;
  parts: (keyof typeof runtime)[];
}

interface SetUp {
  steps(needs: Wants, options: LanguageOptions): Step[];
  /** Undefined if the program needs all of it. */
  trimmed?(needs: Needs): Trimmed | undefined;
}

export const SET_UP: Record<Dsl, SetUp> = {
  lava: { steps: lavaSteps },
  "lua-class": { steps: () => [["openLuaClass"]], trimmed: trimmedLuaClass },
};

function lavaSteps(needs: Wants, { lavaShared }: LanguageOptions): Step[] {
  const { reached, listedClasses, offered } = needs;
  const mayUse = (...words: string[]): boolean => words.some((word) => reached?.has(word) ?? true);
  const lists = listedClasses === undefined || listedClasses.length > 0;
  const needsCollector = lists || needs.hasFinalizers;
  const steps: [boolean, ...Step][] = [
    [needsCollector, "openMemory"],
    [needsCollector || mayUse("shared_block", "singleton"), "openLavaLifetimes"],
    [needs.addsFinalizers, "openLavaWatching"],
    [reached === undefined, "openLavaLateWatching"],
    [lists, "openLavaListing", ...(listedClasses ?? []).toSorted()],
    [mayUse("shared_block"), "openLavaSharedBlocks"],
    [mayUse("accessor", "getter", "setter"), "openLavaAccessors"],
    [mayUse("mixin", "implements"), "openLavaComposition"],
    [reached === undefined, "openLavaScripts"],
    [lavaShared === "instance", "openLavaInstanceShared"],
    [offered.length > 0, "openLavaGlobals", ...offered],
  ];
  return steps.flatMap(([isNeeded, ...step]) => (isNeeded ? [step] : []));
}

const LUA_CLASS_PARTS: [Name<"luaClass">, string[]][] = [
  ["luaClassNamespace", ["namespace"]],
  ["luaClassImport", ["import", "package"]],
  ["luaClassSwitch", ["switch", "default"]],
  ["luaClassTry", ["try", "TryCatchFinally"]],
];

/** A program that requires files may find them under the base path of `import`. */
function trimmedLuaClass({ reached, isMeddled, requiresFiles }: Needs): Trimmed | undefined {
  // Reflection leads to the built-in classes among the children of `Object`.
  if (reached === undefined || isMeddled || reached.has("Type") || reached.has("Class")) return undefined;
  const isNeeded = ([part, words]: (typeof LUA_CLASS_PARTS)[number]): boolean =>
    words.some((word) => reached.has(word)) || (requiresFiles && part === "luaClassImport");
  const parts = LUA_CLASS_PARTS.filter(isNeeded).map(([part]) => part);
  return { opener: "openLuaClassWith", loader: "luaClassLoader", parts };
}
