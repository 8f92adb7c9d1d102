// What a program can reach, which decides how much of the runtime it sets up.
import type { Dsl } from "../frontend/classes/model";
import { dslOfModule } from "../frontend/classes/styles";
import type { Summary } from "../frontend/summary";
import { NATIVE_MODULES } from "../standard/functions";
import { spellsAny } from "./alone";
import { dslsOf, type DslUse } from "./dsl-use";
import type { ProgramFile, ProgramSources } from "./sources";
import type { LoadedText } from "./texts";
import { usageOf, type ProgramUsage } from "./usage";
import { BY_JAVASCRIPT, verticesOnCycles } from "./values/graph";
import type { World } from "./world";

/** A place in the sources, and what the program does there. */
export interface Cause {
  file: ProgramFile | undefined;
  offset: number;
  reason: string;
}

export interface Needs extends DslUse {
  /** The standard functions and libraries, and the DSLs' words, that it can get hold of. Undefined stands for all. */
  reached: ReadonlySet<string> | undefined;
  /** The built-in and mapped modules that it can require. Undefined stands for all. */
  modules: ReadonlySet<string> | undefined;
  /** Undefined stands for all. */
  usage: ProgramUsage | undefined;
  /** Set if it can run Lua code that the build has not seen. */
  compiler: Cause | undefined;
  /** The constant strings that it gives to `load`. */
  texts: LoadedText[];
  /** It reaches into its classes. */
  isMeddled: boolean;
  /** Its main script should move to a larger stack. */
  largeStack: boolean;
  /** JavaScript may pass a string that Lua indexes by a name which is computed. */
  guardsStrings: boolean;
  requiresFiles: boolean;
  /** It has a weak table or a finalizer. */
  hasLifetimes: boolean;
  /** It needs the collector for its classes. */
  hasFinalizers: boolean;
  /** Any of its instances may get a finalizer. */
  addsFinalizers: boolean;
  /** The short names of the classes whose instances are asked for. Undefined stands for all. */
  listedClasses: string[] | undefined;
  /** The methods that are called as an ES class has them, and the classes that are made with `new`. */
  methods: string[];
  classes: [path: string, dsl: Dsl][];
}

/** What 5.1 also calls these functions. */
const OLD_PATHS: Record<string, string | undefined> = {
  "string.gmatch": "string.gfind",
  "math.fmod": "math.mod",
  "table.unpack": "unpack",
};

export function keepsFunction({ reached }: Needs, library: string, name: string): boolean {
  const path = `${library}.${name}`;
  return reached === undefined || reached.has(path) || reached.has(OLD_PATHS[path] ?? path);
}

/** Whether the program can get hold of one of these globals. */
export function mayReach({ reached }: Needs, files: ProgramFile[], ...names: string[]): boolean {
  return reached
    ? names.some((name) => reached.has(name))
    : spellsAny(
        files.flatMap(({ summary }) => summary ?? []),
        ...names,
      );
}

/** JavaScript that the program calls expects the main thread. */
function callsJavaScript(modules: Iterable<string>, sources: ProgramSources): boolean {
  return [...modules].some((name) => name === "js" || sources.isMapped(name));
}

export function needsOf(world: World): Needs {
  const { standard, classes, sources } = world;
  const ofClasses = classes.needs;
  const sites = [...world.files.values()].flatMap((flow) => flow.sites);
  const constructed = new Set(sites.filter((site) => site.isConstruction).map(({ call }) => call.origin!.path));
  const recurs = (): boolean => verticesOnCycles(world.vertices, (flags) => !(flags & BY_JAVASCRIPT)).length > 0;
  const needsStack = standard.spreadsLists || world.assumptions.isMeddled || recurs();
  const hasLifetimes = world.hasLifetimes || ofClasses.hasLifetimes;
  const watchesInstances = ofClasses.hasFinalizers || ofClasses.listedClasses?.length !== 0;
  return {
    ...ofClasses,
    reached: world.reached,
    modules: standard.loader.modules,
    usage: usageOf(world, hasLifetimes || watchesInstances, recurs),
    compiler: undefined,
    texts: [...standard.loader.texts],
    isMeddled: world.assumptions.isMeddled,
    largeStack: needsStack && !callsJavaScript(standard.loader.modules, sources),
    guardsStrings: standard.strings.areForeignIndexed,
    requiresFiles: standard.loader.requiresFiles,
    hasLifetimes,
    methods: classes.loweredMethods,
    classes: [...classes.paths].filter(([path]) => constructed.has(path)),
  };
}

/** For a program that the analysis could not follow. A file reaches nothing but through the globals that it reads. */
export function needsOfUnknown(sources: ProgramSources, cause: Cause | undefined): Needs {
  const summaries = sources.files.flatMap(({ summary }) => summary ?? []);
  const required = summaries.flatMap(({ loads }) => loads.flatMap(({ argument }) => argument ?? []));
  const spells = (...names: string[]): boolean => spellsAny(summaries, ...names);
  const compiler = cause ?? firstWayToCode(sources);
  return {
    ...dslsOf(sources),
    reached: undefined,
    modules: compiler ? undefined : new Set(required),
    usage: undefined,
    compiler,
    texts: [],
    isMeddled: true,
    largeStack: !callsJavaScript(required, sources),
    guardsStrings: false,
    requiresFiles: true,
    hasLifetimes: true,
    hasFinalizers: compiler !== undefined || spells("__GC", "OnRemove"),
    addsFinalizers: spells("OnRemove") || (spells("__GC") && spells("methods", "GetMethods")),
    listedClasses: spells("GetInstances", "removeClass") ? undefined : [],
    methods: [],
    classes: [],
  };
}

export function firstWayToCode(sources: ProgramSources): Cause | undefined {
  return sources.files.flatMap((file) => wayToCode(file, sources) ?? [])[0];
}

function wayToCode(file: ProgramFile, sources: ProgramSources): Cause | undefined {
  const { summary } = file;
  if (!summary) return undefined;
  const isFound = ({ function: loader, argument }: Summary["loads"][number]): boolean => {
    const isModule = loader === "require" || loader === "import";
    if (argument === undefined || /^load(string)?$/.test(loader)) return false;
    return sources.filesOf(argument, isModule).length > 0 || (isModule && isBuiltIn(argument, sources));
  };
  const load = summary.loads.find((each) => !isFound(each));
  if (load) return { file, offset: load.offset, reason: `${load.function} may load code that is not in the build` };
  const way = summary.wayToCode;
  return way && { file, offset: way.offset, reason: `${way.name} is used in ways that the build cannot follow` };
}

const BUILT_IN_MODULES = "bit bit32 coroutine debug io jit js math os string table utf8".split(" ");

function isBuiltIn(name: string, sources: ProgramSources): boolean {
  return (
    BUILT_IN_MODULES.includes(name) ||
    dslOfModule(name) !== undefined ||
    NATIVE_MODULES.has(name) ||
    sources.isMapped(name)
  );
}
