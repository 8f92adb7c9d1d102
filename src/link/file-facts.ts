import type { ProgramFacts, Summary } from "../compile";
import { ANY_RECEIVER } from "../frontend/facts/callees";

/** A standard function's path can hold these without the file spelling them, as in `print` and `s:len()`. */
const IMPLIED_NAMES = [ANY_RECEIVER, "_G", "string"];

/** Narrows the program's facts to the names that one file uses, so that an edit elsewhere rarely recompiles it. */
export function factsByFile(facts: ProgramFacts): (summary: Summary) => ProgramFacts {
  const finite = new Set(facts.finiteTailCalls);
  return ({ tailCalls, names, globalsRead }) => ({
    ...facts,
    redefined: facts.redefined.filter((name) =>
      [IMPLIED_NAMES, names, globalsRead].some((list) => list.includes(name)),
    ),
    finiteTailCalls: [...new Set(tailCalls.flatMap(([, callees]) => callees))].filter((name) => finite.has(name)),
  });
}
