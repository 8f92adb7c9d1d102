// Which parts of the lava runtime a program needs. What it cannot reach costs it neither time nor bundle size.
import type * as runtime from "../../../../runtime";

/** A runtime function and its arguments. */
export type LavaStep = [Extract<keyof typeof runtime, `openLava${string}` | "openMemory">, ...string[]];

interface ProgramNames {
  globalsRead: Iterable<string>;
  globalsWritten: Iterable<string>;
  names: Iterable<string>;
  classNames: Iterable<string>;
  listedClasses: Iterable<string>;
  addsFinalizers?: boolean;
}

export interface LavaReach {
  /** The program may load class files that the build has not seen. */
  loadsUnseen: boolean;
  /** Nothing is known of the rest of the program, so it may ask for any class's instances. */
  isOpen: boolean;
  sharesByInstance: boolean;
}

/** The class keywords are not here: a class file's own environment supplies them. */
const WORDS = ["lava", "is_a", "implements", "validClass", "loadClass", "removeClass"];

export function lavaSetup(program: ProgramNames, { loadsUnseen, isOpen, sharesByInstance }: LavaReach): LavaStep[] {
  const read = new Set(program.globalsRead);
  const written = new Set(program.globalsWritten);
  const names = new Set(program.names);
  const mayUse = (...words: string[]): boolean =>
    loadsUnseen || words.some((word) => read.has(word) || written.has(word) || names.has(word));
  const globals = WORDS.filter((word) => read.has(word) && !written.has(word));
  const declared = new Set(program.classNames);
  const listed = [...program.listedClasses].sort();
  const listsAll = isOpen || listed.some((name) => !declared.has(name));
  const lists = listsAll || listed.length > 0;
  const needsCollector = lists || mayUse("__GC", "OnRemove");
  const steps: [boolean, ...LavaStep][] = [
    [needsCollector, "openMemory"],
    [needsCollector || mayUse("shared_block", "singleton"), "openLavaLifetimes"],
    [program.addsFinalizers ?? false, "openLavaWatching"],
    [lists, "openLavaListing", ...(listsAll ? [] : listed)],
    [mayUse("shared_block"), "openLavaSharedBlocks"],
    [mayUse("accessor", "getter", "setter"), "openLavaAccessors"],
    [mayUse("mixin", "mixins", "implements"), "openLavaComposition"],
    [sharesByInstance, "openLavaInstanceShared"],
    [globals.length > 0, "openLavaGlobals", ...globals],
  ];
  return steps.flatMap(([isNeeded, ...step]) => (isNeeded ? [step] : []));
}
