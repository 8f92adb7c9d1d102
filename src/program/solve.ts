// Runs the analysis to its end, for a whole program or for one file among unknown others.
import type { LuaVersion } from "../frontend/ast";
import { FOREIGN, NIL, STRING } from "../standard/kinds";
import type { ProgramFile, ProgramSources } from "./sources";
import { Builtin } from "./standard/builtin";
import { LoadedTexts } from "./texts";
import { Call, type LuaFunction } from "./values/call";
import { findYields, TAIL, verticesOnCycles } from "./values/graph";
import { BOXED, MANY, NONE, Repeated, Written, type List } from "./values/lists";
import { Exposure } from "./values/thing";
import { Meddled, World, type Limits } from "./world";

/** In numbers of the files' instructions. */
const SMALL_PROGRAM = 300_000;
/** About 50,000 lines. Each file of a larger program is analysed alone. */
export const LARGEST_PROGRAM = 600_000;
const STEPS_PER_INSTRUCTION = 40;
const FEWEST_STEPS = 1_000_000;

export function sizeOf(files: readonly ProgramFile[]): number {
  return files.reduce((size, { summary }) => size + (summary?.flows.code.length ?? 0), 0);
}

function limitsFor(size: number): Limits {
  return { mostStrings: size < SMALL_PROGRAM ? 320 : 32, steps: FEWEST_STEPS + STEPS_PER_INSTRUCTION * size };
}

/** `modules` are the entries that get no command line. Throws `GaveUp` or `Exhausted`. */
export function solveProgram(sources: ProgramSources, modules: ReadonlySet<ProgramFile>): World {
  const limits = limitsFor(sizeOf(sources.files));
  const texts = new LoadedTexts(sources);
  for (let isMeddled = false, plainFiles = new Set<ProgramFile>(); ;) {
    const world = new World(sources, { isOpen: false, isMeddled, plainFiles }, limits, texts);
    try {
      start(world, modules);
      world.agenda.run();
      const misread = sources.entries.filter((file) => isClassFile(world, file) && hasOwnKeyword(world, file));
      if (misread.length === 0) return finish(world);
      plainFiles = new Set([...plainFiles, ...misread]);
    } catch (error) {
      if (!(error instanceof Meddled)) throw error;
      isMeddled = true;
    }
  }
}

/** Throws `Exhausted`. */
export function solveAlone(file: ProgramFile, version: LuaVersion): World {
  const nothing = {
    files: [],
    entries: [],
    severalResults: new Set<string>(),
    filesOf: () => [],
    isMapped: () => false,
  };
  const sources = { version, isImportable: true, wrapsMethods: true, ...nothing };
  const assumptions = { isOpen: true, isMeddled: true, plainFiles: new Set<ProgramFile>() };
  const world = new World(
    sources,
    assumptions,
    { ...limitsFor(sizeOf([file])), mostStrings: 8 },
    new LoadedTexts(sources),
  );
  const { environment, chunk } = world.flowOf(file);
  environment.add(FOREIGN);
  chunk.expose(Exposure.Handed);
  return finish(world);
}

/** Whether running the file by itself means loading a class. */
export function isClassFile(world: World, file: ProgramFile): boolean {
  return file.summary?.classFileOf !== undefined && !world.assumptions.plainFiles.has(file);
}

function hasOwnKeyword(world: World, { summary }: ProgramFile): boolean {
  return summary!.classes.some(({ dsl, kind }) => {
    if (dsl !== summary!.classFileOf || !summary!.globalsRead.includes(kind)) return false;
    const keywords = world.cell();
    world.standard.globals.read(kind, keywords, world.vertex());
    const isOwn = (value: unknown): boolean => typeof value === "object" && !(value instanceof Builtin);
    return world.settled(keywords).values.some((value) => isOwn(value) && value !== world.outside.script);
  });
}

function start(world: World, modules: ReadonlySet<ProgramFile>): void {
  const { sources, standard, classes, outside } = world;
  const commandLine = new Repeated(world, world.constant(STRING));
  if (sources.isImportable) outside.hand(world.errors);
  for (const file of sources.entries) {
    if (!file.summary) continue;
    const call = new Call(world, undefined, modules.has(file) ? importArguments(world, file) : commandLine);
    if (isClassFile(world, file)) classes.loadFile(file, call);
    else call.reach(standard.loader.chunkOf(file, undefined, world.only(standard.globals)));
    if (!sources.isImportable) continue;
    outside.hand(call.results.at(0));
    const { cells, sites } = world.flowOf(file);
    for (const made of file.summary.exportedTables)
      outside.hand(made.cell === undefined ? sites[made.call!].call.results.at(0) : cells[made.cell]!);
  }
  // An uncaught error is shown by its `__tostring`.
  const report = new Call(world, undefined, new Repeated(world, world.errors));
  standard.function(standard.entries.get("")!.get("tostring")!).call(report);
}

/** An import gives a file its name and its path. A main script without arguments has neither. */
function importArguments(world: World, file: ProgramFile): List {
  const name = world.cell().addKinds(NIL);
  name.add(world.sources.moduleNameOf!(file));
  return new Written(world, [name], new Repeated(world, world.constant(STRING)));
}

function finish(world: World): World {
  const flows = [...world.files.values()];
  const functions = (): LuaFunction[] => [
    ...world.synthetic,
    ...[...world.files.values()].flatMap(({ chunk, functions }) => [chunk, ...functions.values()]),
  ];
  for (const event of ["__index", "__newindex"]) world.outside.event(event);
  world.agenda.run();
  if (!world.assumptions.isOpen) world.standard.loader.checkProvisions();
  for (const vertex of verticesOnCycles(world.vertices, (flags) => (flags & TAIL) !== 0)) vertex.mayRecur = true;
  findYields(world.resuming, world.yielding);
  functions().forEach(chooseResults);
  for (const { sites } of flows) sites.forEach(({ call }) => call.results.counts());
  world.agenda.run();
  world.agenda.liftLimit();
  return world;
}

/** A function returns a plain value, nil for none, unless something can tell that from what Lua does. */
function chooseResults({ returns, tailCalls }: LuaFunction): void {
  const counts = returns.counts();
  counts.listen((count) => (count === MANY || (count === NONE && returns.isObserved)) && counts.add(BOXED));
  // Taking the first result of such a call would make it no tail call.
  for (const { vertex, results } of tailCalls) {
    if (vertex.mayRecur) results.counts().listen((count) => count === BOXED && counts.add(BOXED));
  }
}
