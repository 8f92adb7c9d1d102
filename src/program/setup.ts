// The runtime calls that give a program what it needs of the DSLs. What it cannot reach costs it neither time nor size.
import type * as runtime from "../../runtime";
import type { Needs } from "./needs";

type Name<Prefix extends string> = Extract<keyof typeof runtime, `${Prefix}${string}`>;

/** A runtime function and its arguments. */
export type LavaStep = [Name<"openLava"> | "openMemory", ...string[]];

type LavaNeeds = Pick<Needs, "reached" | "hasFinalizers" | "addsFinalizers" | "listedClasses" | "lavaGlobals">;

export function lavaSteps(needs: LavaNeeds, sharesByInstance: boolean): LavaStep[] {
  const { reached, listedClasses, lavaGlobals } = needs;
  const mayUse = (...words: string[]): boolean => words.some((word) => reached?.has(word) ?? true);
  const lists = listedClasses === undefined || listedClasses.length > 0;
  const needsCollector = lists || needs.hasFinalizers;
  const steps: [boolean, ...LavaStep][] = [
    [needsCollector, "openMemory"],
    [needsCollector || mayUse("shared_block", "singleton"), "openLavaLifetimes"],
    [needs.addsFinalizers, "openLavaWatching"],
    [lists, "openLavaListing", ...(listedClasses ?? []).toSorted()],
    [mayUse("shared_block"), "openLavaSharedBlocks"],
    [mayUse("accessor", "getter", "setter"), "openLavaAccessors"],
    [mayUse("mixin", "implements"), "openLavaComposition"],
    [sharesByInstance, "openLavaInstanceShared"],
    [lavaGlobals.length > 0, "openLavaGlobals", ...lavaGlobals],
  ];
  return steps.flatMap(([isNeeded, ...step]) => (isNeeded ? [step] : []));
}

const LUA_CLASS_PARTS: [Name<"luaClass">, string[]][] = [
  ["luaClassNamespace", ["namespace"]],
  ["luaClassImport", ["import", "package"]],
  ["luaClassSwitch", ["switch", "default"]],
  ["luaClassTry", ["try", "TryCatchFinally"]],
];

/** Undefined stands for all. A program that `loadsFiles` by `require` may find them under the base path of `import`. */
export function luaClassParts({ reached, isMeddled }: Needs, loadsFiles: boolean): Name<"luaClass">[] | undefined {
  // Reflection leads to the built-in classes among the children of `Object`.
  if (reached === undefined || isMeddled || reached.has("Type") || reached.has("Class")) return undefined;
  const isNeeded = ([part, words]: (typeof LUA_CLASS_PARTS)[number]): boolean =>
    words.some((word) => reached.has(word)) || (loadsFiles && part === "luaClassImport");
  return LUA_CLASS_PARTS.filter(isNeeded).map(([part]) => part);
}
