// The few things that compiling one file needs to know about all of them.
import { Graph, UNKNOWN } from "./call-graph";
import { STANDARD_NAMES } from "./callees";
import type { Summary } from "./summary";

export interface ProgramFacts {
  /** The program may run files that these facts do not cover. */
  isOpen: boolean;
  /** Functions that may yield need twins. */
  yields: boolean;
  /** So do operators and indexing. */
  metamethodsYield: boolean;
  /** So does a file's top level, which `load`, `loadfile` and `dofile` can run in a coroutine. */
  chunksYield: boolean;
  /** Lua 5.1's `setfenv`, `getfenv` or `module` is in reach. */
  hasEnvironments: boolean;
  /** The program can reach a lava class's table of methods, and so change what `super` finds. */
  exposesMethods: boolean;
  /** It has a weak table or a finalizer. */
  observesLifetimes: boolean;
  /** Standard names that may mean something else. */
  redefined: string[];
  /** A tail call of one of these names cannot lead back to itself. */
  finiteTailCalls: string[];
  /** The DSL keywords that some file assigns as a global. */
  definedGlobals: string[];
  /** Those that some file has as a field or a string, and so may put among the globals or in an environment. */
  doubtfulKeywords: string[];
}

const DSL_KEYWORDS = "abstract class default extends import interface mixin namespace singleton switch try".split(" ");
const ENVIRONMENT_FUNCTIONS = ["setfenv", "getfenv", "module"];
/** `__call` goes through a call's own twin, and the rest are called from library functions that allow no yield. */
const OPERATOR_EVENT =
  /^(__(index|newindex|add|sub|mul|div|mod|pow|unm|idiv|band|bor|bxor|shl|shr|bnot|concat|len|eq|lt|le|pairs)|[-+*/^%&|~#<>=.[\]]+|not)$/;

/** `isOpen` says that the program may run files which have no summary here. */
export function programFacts(summaries: readonly Summary[], { isOpen = false } = {}): ProgramFacts {
  const some = (list: "globalsRead" | "globalsWritten" | "names", name: string): boolean =>
    summaries.some((summary) => summary[list].includes(name));
  const yields = isOpen || summaries.some((summary) => summary.mayYield);
  return {
    isOpen,
    yields,
    // Any function can become a metamethod under a name that is built from "__".
    metamethodsYield: yields && (some("names", "__") || operatorsMayYield(merge(summaries, "calls"))),
    chunksYield:
      isOpen ||
      (yields &&
        summaries.some(
          ({ loads, defersClassLoad }) =>
            defersClassLoad || loads.some((load) => /^(load(file|string)?|dofile)$/.test(load.function)),
        )),
    hasEnvironments:
      isOpen || ENVIRONMENT_FUNCTIONS.some((name) => some("globalsRead", name)) || some("names", "setfenv"),
    exposesMethods: isOpen || some("names", "methods") || some("names", "GetMethods"),
    observesLifetimes: ["__gc", "__mode", "__GC"].some((name) => some("names", name) || some("globalsWritten", name)),
    redefined: [...new Set(summaries.flatMap((summary) => summary.redefined))].sort(),
    finiteTailCalls: finiteNames(merge(summaries, "tailCalls")),
    definedGlobals: DSL_KEYWORDS.filter((name) => summaries.some((summary) => definesKeyword(summary, name))),
    doubtfulKeywords: ["switch", "try"].filter((name) => isOpen || some("names", name)),
  };
}

/** `class = lava.class` is how lava's users set it up, and defines nothing of their own. */
export function definesKeyword({ globalsWritten, dsls }: Summary, name: string): boolean {
  return globalsWritten.includes(name) && !(name === "class" && dsls.includes("lava"));
}

function merge(summaries: readonly Summary[], key: "calls" | "tailCalls"): Graph {
  const graph = new Graph();
  for (const summary of summaries) for (const [name, callees] of summary[key]) graph.link(name, callees);
  return graph;
}

function operatorsMayYield({ edges }: Graph): boolean {
  const reached = new Set([...edges.keys()].filter((name) => OPERATOR_EVENT.test(name)));
  for (const name of reached) {
    const callees = edges.get(name);
    if (name === "New") reached.add("Initialize");
    else if (name === UNKNOWN || /^(yield|await|x?pcall|dofile)$/.test(name)) return true;
    else if (callees) for (const callee of callees) reached.add(callee);
    else if (!STANDARD_NAMES.has(name)) reached.add("constructor").add("__call");
  }
  return false;
}

/** Peels off the names whose every tail call is of a name already peeled, which leaves the cycles and the unknown. */
function finiteNames({ edges }: Graph): string[] {
  const callers = new Map<string, string[]>();
  const open = new Map<string, number>();
  for (const [name, callees] of edges) {
    open.set(name, callees.size);
    for (const callee of callees) {
      if (callers.has(callee)) callers.get(callee)!.push(name);
      else callers.set(callee, [name]);
    }
  }
  const isLibrary = (name: string): boolean => STANDARD_NAMES.has(name) || /^x?pcall$/.test(name);
  const finite = [...callers.keys(), ...edges.keys()].filter(
    (name) => (open.get(name) ?? (isLibrary(name) ? 0 : 1)) === 0,
  );
  const peeled = new Set(finite);
  for (const name of peeled) {
    for (const caller of callers.get(name) ?? []) {
      if (open.set(caller, open.get(caller)! - 1).get(caller) === 0) peeled.add(caller);
    }
  }
  return [...peeled].filter((name) => callers.has(name)).sort();
}
