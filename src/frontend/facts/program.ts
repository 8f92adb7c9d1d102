// The few things that compiling one file needs to know about all of them.
import { HANDLERS, INDEX_ALIASES, UNKNOWN, mergeGraphs, type Graph } from "./call-graph";
import { ANY_RECEIVER, LIBRARY_NAMES, STANDARD_NAMES } from "./callees";
import { reflectionFor, type Reflection, type ReflectiveUse } from "./reflection";
import type { Summary } from "./summary";

export interface ProgramFacts extends Reflection {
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
  /** It names `__index`, so a method is likely to be found there. Only speed depends on this. */
  setsIndex: boolean;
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

/** What code that is compiled while a program runs takes over from the rest of it. */
export type OutsideFacts = Pick<ProgramFacts, "metamethodsYield" | "redefined">;

/** Files that have no summary may define any method, and a sandbox or scheduler often replaces these functions. */
const REDEFINED_WHEN_OPEN = [ANY_RECEIVER, "print", "require", "write"];
const DSL_KEYWORDS = "abstract class default extends import interface mixin namespace singleton switch try".split(" ");
const ENVIRONMENT_FUNCTIONS = ["setfenv", "getfenv", "module"];
/** `__call` goes through a call's own twin, and the rest are called from library functions that allow no yield. */
const OPERATOR_EVENT =
  /^(__(index|newindex|add|sub|mul|div|mod|pow|unm|idiv|band|bor|bxor|shl|shr|bnot|concat|len|eq|lt|le|pairs)|[-+*/^%&|~#<>=.[\]]+|not)$/;

interface Circumstances {
  /** The program may run files which have no summary here. */
  isOpen?: boolean;
  /** It is one file, compiled while the program runs, so any other may override its methods and globals. */
  isAlone?: boolean;
  outside?: OutsideFacts;
  /** Those of the files that have no summary here. */
  reflectiveUses?: readonly ReflectiveUse[];
}

export function programFacts(
  summaries: readonly Summary[],
  { isAlone = false, isOpen = isAlone, outside, reflectiveUses = [] }: Circumstances = {},
): ProgramFacts {
  const some = (list: "globalsRead" | "globalsWritten" | "names", name: string): boolean =>
    summaries.some((summary) => summary[list].includes(name));
  const yields = isOpen || summaries.some((summary) => summary.mayYield);
  const quoted = quotedNames(summaries);
  const decorates = summaries.some((summary) => summary.decorates);
  const redefinedUnseen = [...quoted.filter((name) => STANDARD_NAMES.has(name)), ...(outside?.redefined ?? [])];
  const overridable = isAlone ? summaries.flatMap(({ names, globalsWritten }) => [...names, ...globalsWritten]) : [];
  const tailCalls = merge(summaries, "tailCalls", [...quoted, ...redefinedUnseen]);
  for (const name of overridable) if (tailCalls.edges.has(name)) tailCalls.link(name, [UNKNOWN]);
  return {
    ...reflectionFor([...reflectiveUses, ...summaries.flatMap((summary) => summary.reflectiveUses)]),
    isOpen,
    yields,
    // Any function can become a metamethod under a name that is built from "__".
    metamethodsYield:
      yields &&
      (outside?.metamethodsYield ||
        some("names", "__") ||
        operatorsMayYield(merge(summaries, "calls", quoted), decorates)),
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
    setsIndex: isOpen || some("names", "__index") || some("globalsWritten", "__index"),
    observesLifetimes: ["__gc", "__mode", "__GC"].some((name) => some("names", name) || some("globalsWritten", name)),
    redefined: [
      ...new Set([
        ...summaries.flatMap((summary) => summary.redefined),
        ...redefinedUnseen,
        ...(isOpen ? REDEFINED_WHEN_OPEN : []),
      ]),
    ].sort(),
    finiteTailCalls: finiteNames(tailCalls),
    definedGlobals: DSL_KEYWORDS.filter((name) => summaries.some((summary) => definesKeyword(summary, name))),
    doubtfulKeywords: ["switch", "try"].filter((name) => isOpen || some("names", name)),
  };
}

/** `class = lava.class` is how lava's users set it up, and defines nothing of their own. */
export function definesKeyword({ globalsWritten, dsls }: Summary, name: string): boolean {
  return globalsWritten.includes(name) && !(name === "class" && dsls.includes("lava"));
}

/** The strings under which any function may be stored. Those that name a type or a class are there for that. */
function quotedNames(summaries: readonly Summary[]): string[] {
  const classNames = new Set(summaries.flatMap((summary) => summary.classNames));
  const quoted = new Set(summaries.flatMap((summary) => summary.quoted));
  return [...quoted].filter((name) => !LIBRARY_NAMES.has(name) && !classNames.has(name));
}

function merge(summaries: readonly Summary[], key: "calls" | "tailCalls", quoted: string[]): Graph {
  const graph = mergeGraphs(summaries.map((summary) => summary[key]));
  for (const name of quoted)
    if (graph.edges.has(name) || STANDARD_NAMES.has(name) || name.startsWith("__")) graph.link(name, [UNKNOWN]);
  return graph;
}

function operatorsMayYield({ edges }: Graph, decorates: boolean): boolean {
  const reached = new Set([...edges.keys()].filter((name) => OPERATOR_EVENT.test(name)));
  for (const alias of edges.get(INDEX_ALIASES) ?? [])
    for (const callee of edges.get(alias) ?? []) if (callee !== UNKNOWN) reached.add(callee);
  for (const name of reached) {
    const callees = edges.get(name);
    if (name === "New") reached.add("Initialize");
    else if (name === UNKNOWN || /^(yield|await|x?pcall|dofile)$/.test(name)) return true;
    else if (decorates && callees && name !== HANDLERS && !OPERATOR_EVENT.test(name)) return true;
    else if (callees) for (const callee of callees) reached.add(callee);
    else if (!STANDARD_NAMES.has(name) && name !== HANDLERS) reached.add("constructor").add("__call");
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
