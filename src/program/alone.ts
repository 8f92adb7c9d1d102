// What can be known of a file among others that are not known: its own locals, and the functions that it keeps to itself.
import type { LuaVersion } from "../frontend/ast";
import type { Summary } from "../frontend/summary";
import { reflectionFor, type ReflectiveUse } from "../frontend/summary/reflection";
import { oracleOf } from "./answers";
import type { ProgramFacts } from "./knowledge";
import { UNKNOWN, type Oracle } from "./questions";
import { LARGEST_PROGRAM, sizeOf, solveAlone } from "./solve";
import { Exhausted } from "./values/cell";
import { GaveUp } from "./world";

/** A file reaches nothing but through the globals that it reads, and these lead to the coroutine library. */
const WAYS_TO_YIELD = ["coroutine", "js", "getfenv", "debug", "package", "module"];

/** With this set, the model answers "unknown" to everything, which must change no result. */
export function isBlind(): boolean {
  return Boolean(globalThis.process?.env?.LUACLASSC_UNKNOWN);
}

export function spellsAny(summaries: readonly Summary[], ...names: string[]): boolean {
  const wanted = new Set(names);
  const isWanted = (text: string): boolean => wanted.has(text);
  return summaries.some(({ flows }) => flows.strings.some(isWanted));
}

/** `runsUnseen` says that there is code without a summary here, and `reflectiveUses` are those of that code. */
export function aloneFacts(
  summaries: Summary[],
  runsUnseen: boolean,
  reflectiveUses: ReflectiveUse[] = [],
): ProgramFacts {
  return {
    ...reflectionFor([...reflectiveUses, ...summaries.flatMap((summary) => summary.reflectiveUses)]),
    isOpen: true,
    trustsClasses: false,
    yields: runsUnseen || spellsAny(summaries, ...WAYS_TO_YIELD),
    hasEnvironments: runsUnseen || spellsAny(summaries, "setfenv", "getfenv", "module"),
    // The collector is there in any case. This only has loops give it a turn.
    observesLifetimes: spellsAny(summaries, "__gc", "__mode", "__GC", "__"),
    setsIndex: true,
  };
}

export function aloneOracle(summary: Summary, version: LuaVersion, facts: ProgramFacts): Oracle {
  const knowNothing: Oracle = (topic) => UNKNOWN[topic];
  const file = { summary, copyOf: undefined };
  // `debug` can put any value in any variable that a function captures.
  if (isBlind() || facts.exposesUpvalues || sizeOf([file]) > LARGEST_PROGRAM) return knowNothing;
  try {
    return oracleOf(solveAlone(file, version), file);
  } catch (error) {
    if (error instanceof Exhausted || error instanceof GaveUp) return knowNothing;
    throw error;
  }
}
