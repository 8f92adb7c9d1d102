// The optional parts of lava. Each is put here by its installer, so a bundler drops those that a program never opens.
import type { LuaFunction, Table } from "../core";
import type { ClassFile } from "./class-file";
import type { Blueprint, Definition } from "./definition";

/** Adds to `words`, which is what a class file sees in front of the globals. */
export type WordMaker = (words: Table, definition: Definition, file: ClassFile) => void;

export const features = {
  wordMakers: /* @__PURE__ */ new Set<WordMaker>(),
  /** Applies the mixins, which it gives, and checks the interfaces. */
  compose: undefined as ((definition: Definition) => Definition[]) | undefined,
  trackerOf: undefined as ((definition: Definition) => Blueprint["track"]) | undefined,
  wrapMethod: undefined as ((method: LuaFunction, words: Table) => LuaFunction) | undefined,
};
