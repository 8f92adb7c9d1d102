// Which DSLs a program is given without asking. Their words yield to the program's own, so a wrong guess costs only space.
import type { Dsl } from "../frontend/classes/model";
import { DSLS, STYLES, dslOfPath } from "../frontend/classes/styles";
import type { Summary } from "../frontend/summary";
import type { ProgramSources } from "./sources";

export interface DslUse {
  /** Those that are there from the start. */
  opened: Dsl[];
  /** Also those that a file can require, or that a declaration opens. */
  possible: Dsl[];
  /** The globals that it takes, of those that they offer. */
  offered: string[];
}

/** Its keywords are globals, which a program may define for its own ends. */
const yields = (dsl: Dsl): boolean => !STYLES[dsl].classFiles;

/** Where class files have the keyword, its users copy it to the global `class`, which defines nothing of their own. */
export function definesOwnClass({ globalsWritten, dsls }: Summary): boolean {
  return globalsWritten.includes("class") && dsls.every(yields);
}

/** The loads of something that is named like the library of such a DSL, which may be that or the user's own module. */
export function classModulesOf({ loads }: Summary): Summary["loads"] {
  return loads.filter(({ argument = "" }) => {
    const dsl = dslOfPath(argument);
    return dsl && yields(dsl);
  });
}

/** A file that could be either's is no reason to add a second DSL's globals to those that are `there`. */
export function dslsWantedBy({ dsls, rival }: Summary, there: readonly Dsl[], hasOwnClass: boolean): Dsl[] {
  return dsls.filter((dsl) => !yields(dsl) || !(hasOwnClass || (rival && there.includes(rival))));
}

export function offeredTo(summaries: readonly Summary[], dsls: readonly Dsl[]): string[] {
  const some = (list: "globalsRead" | "globalsWritten", word: string): boolean =>
    summaries.some((summary) => summary[list].includes(word));
  const offers = dsls.flatMap((dsl) => STYLES[dsl].offers);
  return offers.filter((word) => some("globalsRead", word) && !some("globalsWritten", word));
}

/** The names that the DSLs give a meaning to, as globals or in their class files. */
export function wordsOf(dsls: readonly Dsl[]): string[] {
  return dsls
    .map((dsl) => STYLES[dsl])
    .flatMap(({ classFiles, offers, globals }) => [...(classFiles?.words ?? []), ...offers, ...globals]);
}

export function dslsOf({ files, filesOf }: Pick<ProgramSources, "files" | "filesOf">): DslUse {
  const summaries = files.flatMap(({ summary }) => summary ?? []);
  const possible = DSLS.map(({ name }) => name).filter((dsl) =>
    files.some(({ copyOf, summary }) => copyOf === dsl || summary?.dsls.includes(dsl)),
  );
  const isOwn = (load: Summary["loads"][number]): boolean =>
    filesOf(load.argument!, load.function === "require").some((file) => file.summary);
  const hasOwnClass = summaries.some((summary) => definesOwnClass(summary) || classModulesOf(summary).some(isOwn));
  const wanted = new Set(summaries.flatMap((summary) => dslsWantedBy(summary, possible, hasOwnClass)));
  const opened = possible.filter((dsl) => !yields(dsl) || wanted.has(dsl));
  return { opened, possible, offered: offeredTo(summaries, opened) };
}
