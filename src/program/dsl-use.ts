// Which DSLs a program is given without asking. Their words yield to the program's own, so a wrong guess costs only space.
import type { Summary } from "../frontend/summary";
import type { ProgramSources } from "./sources";

/** lava's functions that a program can use as globals without any set-up. */
export const LAVA_GLOBALS = ["lava", "is_a", "implements", "validClass", "loadClass", "removeClass"];

export interface DslUse {
  hasLava: boolean;
  hasLuaClass: boolean;
  /** A file can require it, and a declaration opens it. */
  mayHaveLuaClass: boolean;
  lavaGlobals: string[];
}

/** `class = lava.class` is how lava's users set it up, and defines nothing of their own. */
export function definesOwnClass({ globalsWritten, dsls }: Summary): boolean {
  return globalsWritten.includes("class") && !dsls.includes("lava");
}

/** In a lava program, a file that could be either's is no reason to add lua-class's globals, such as `Object`. */
export function wantsLuaClass({ dsls, mayBeLava }: Summary, hasLava: boolean): boolean {
  return dsls.includes("lua-class") && !(mayBeLava && hasLava);
}

/** Whether a load is of something named like lua-class's library, which may be that or the user's own module. */
export function namesClassModule({ argument = "" }: Summary["loads"][number]): boolean {
  return /(^|[./\\])class(\.lua)?$/.test(argument);
}

export function lavaGlobalsOf(summaries: readonly Summary[]): string[] {
  const some = (list: "globalsRead" | "globalsWritten", word: string): boolean =>
    summaries.some((summary) => summary[list].includes(word));
  return LAVA_GLOBALS.filter((word) => some("globalsRead", word) && !some("globalsWritten", word));
}

export function dslsOf({ files, filesOf }: Pick<ProgramSources, "files" | "filesOf">): DslUse {
  const summaries = files.flatMap(({ summary }) => summary ?? []);
  const hasLava = files.some(({ copyOf, summary }) => copyOf === "lava" || summary?.dsls.includes("lava"));
  const loadsOwnClass = (load: Summary["loads"][number]): boolean =>
    namesClassModule(load) && filesOf(load.argument!, load.function === "require").some((file) => file.summary);
  const hasOwnClass = summaries.some((summary) => definesOwnClass(summary) || summary.loads.some(loadsOwnClass));
  return {
    hasLava,
    hasLuaClass: !hasOwnClass && summaries.some((summary) => wantsLuaClass(summary, hasLava)),
    mayHaveLuaClass: files.some(({ copyOf, summary }) => copyOf === "lua-class" || summary?.dsls.includes("lua-class")),
    lavaGlobals: hasLava ? lavaGlobalsOf(summaries) : [],
  };
}
