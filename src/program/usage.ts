// The parts of the runtime's own code that a closed program has no use for.
import type { Usage } from "../../runtime/usage";
import { NATIVE_MODULES } from "../standard/functions";
import { FOREIGN, TEXT, UNSEEN } from "../standard/kinds";
import type { KeyedAccess } from "./file-flow";
import type { Value } from "./values/cell";
import { Table } from "./values/table";
import { Exposure } from "./values/thing";
import type { World } from "./world";

/** The linker knows the rest. */
export type ProgramUsage = Omit<
  Usage,
  "anyVersion" | "constructors" | "enforcedTypes" | "packageName" | "tailCallsInMethods"
>;

const KEYED_FUNCTIONS = ["next", "pairs", "rawget", "rawset", "table.foreach", "package", "debug"];
const LOADERS = ["require", "dofile", "loadfile", "import", "package"];
const LIST_EDITORS = ["table.insert", "table.remove", "table.move", "rawset"];

function mayBeOtherThanNumber(key: Value): boolean {
  return typeof key !== "number" || (key & (TEXT | FOREIGN | UNSEEN)) !== 0;
}

function mayBeFilledByJavaScript(owner: Value): boolean {
  if (typeof owner !== "object") return owner === FOREIGN || owner === UNSEEN;
  return !(owner instanceof Table) || owner.exposure !== Exposure.Hidden;
}

function wantsDictionary({ owners, keys, isStore }: KeyedAccess): boolean {
  return keys.values.some(mayBeOtherThanNumber) && (isStore || owners.values.some(mayBeFilledByJavaScript));
}

/** @param keepsObjects The collector watches some of the program's objects. */
export function usageOf(world: World, keepsObjects: boolean, recurs: () => boolean): ProgramUsage {
  const { reached, sources, standard } = world;
  const { isMeddled } = world.assumptions;
  const { firstLoad, modules, requiresFiles } = standard.loader;
  const reaches = (...words: string[]): boolean => words.some((word) => reached.has(word));
  // A keyword of the program's own gets clauses too, and JavaScript may give any to one that it was handed.
  const hasClause = (...words: string[]): boolean => isMeddled || words.some((word) => world.spells(word));
  const instances = world.classes.withData?.anyClass.instance;
  const summaries = [...world.files.keys()].map(({ summary }) => summary!);
  const accesses = [...world.files.values()].flatMap(({ keyedAccesses }) => keyedAccesses);
  return {
    dictionaries: keepsObjects || reaches(...KEYED_FUNCTIONS) || accesses.some(wantsDictionary),
    queues: keepsObjects || reaches(...LIST_EDITORS) || accesses.some(({ isStore }) => isStore),
    repetition: summaries.some(({ hasLoops }) => hasLoops) || recurs(),
    lifetimes: keepsObjects,
    coroutines: world.yielding.mayYield || reaches("coroutine") || modules.has("js"),
    metatables: reaches("setmetatable", "debug.setmetatable"),
    traversal: reaches("next", "pairs"),
    messageHandlers: reaches("xpcall"),
    paths: firstLoad !== undefined || reaches(...LOADERS) || world.spells("loadClass"),
    searchers:
      requiresFiles ||
      reaches("package", "import") ||
      [...modules].some((name) => NATIVE_MODULES.has(name)) ||
      sources.version === "jit",
    inheritance: hasClause("extends", "super"),
    composition: hasClause("mixin", "implements"),
    singletons: hasClause("singleton"),
    namespaces: hasClause("namespace", "from"),
    classInsides: isMeddled,
    instanceHandlers: isMeddled || (instances !== undefined && !instances.writesPlainly()),
  };
}
