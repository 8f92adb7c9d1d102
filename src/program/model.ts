// The model of a whole program. Lowering, linking and `run` ask it, and assume nothing else.
import type { ClassLoader } from "../frontend/classes/style";
import { STYLES } from "../frontend/classes/styles";
import type { Summary } from "../frontend/summary";
import { reflectionFor } from "../frontend/summary/reflection";
import { oracleOf } from "./answers";
import { isBlind, aloneFacts, aloneOracle } from "./alone";
import type { ProgramFacts } from "./knowledge";
import { firstWayToCode, needsOf, needsOfUnknown, type Cause, type Needs } from "./needs";
import { classesTestedForNil } from "./nil-tests";
import { UNKNOWN, type Oracle } from "./questions";
import { isClassFile, LARGEST_PROGRAM, sizeOf, solveProgram } from "./solve";
import type { ProgramFile, ProgramSources } from "./sources";
import { Exhausted } from "./values/cell";
import { GaveUp, type World } from "./world";

const DESCRIBERS = ["debug.getinfo", "debug.getlocal", "string.dump"];

export interface Model {
  facts: ProgramFacts;
  needs: Needs;
  oracleFor(file: ProgramFile): Oracle;
  /** The answers for a file hang on that file and the facts alone. */
  isLocal: boolean;
  /** Set if running the file by itself means loading a class. */
  classLoaderOf(file: ProgramFile): ClassLoader | undefined;
  /** The model holds only if the file gets no command line, so its entry must refuse one. */
  isOnlyModule(file: ProgramFile): boolean;
  /** Whether a class of this short name can get to where the program tests a value for nil. */
  mayTestForNil(className: string): boolean;
  /** The files that a file's own code can load. Undefined stands for all. */
  loadsOf(file: ProgramFile): Iterable<ProgramFile> | undefined;
}

function summariesOf(files: Iterable<ProgramFile>): Summary[] {
  return [...files].flatMap(({ summary }) => summary ?? []);
}

function loaderOf({ classFileOf }: Summary): ClassLoader | undefined {
  return classFileOf && STYLES[classFileOf].classFiles!.loader;
}

export function modelOf(sources: ProgramSources): Model {
  if (!sources.isEditable) return analysedModel(sources);
  const cause = sources.runsScripts ? { file: undefined, offset: 0, reason: "scripts are allowed" } : undefined;
  return { ...openModel(sources, cause), oracleFor: () => (topic) => UNKNOWN[topic] };
}

function analysedModel(sources: ProgramSources): Model {
  if (isBlind() || sources.runsScripts) {
    const reason = isBlind() ? "the model is switched off" : "scripts are allowed";
    return openModel(sources, { file: undefined, offset: 0, reason });
  }
  if (sizeOf(sources.files) > LARGEST_PROGRAM) return unfollowedModel(sources, "it is too large");
  try {
    return followedModel(sources);
  } catch (error) {
    if (error instanceof Exhausted) return unfollowedModel(sources, "its values mix too much");
    if (!(error instanceof GaveUp)) throw error;
    const { origin, reason, loadsUnseen } = error;
    if (!loadsUnseen) return unfollowedModel(sources, reason);
    const place = origin ? { file: origin.file.file, offset: origin.offset } : firstWayToCode(sources);
    return openModel(sources, { file: undefined, offset: 0, ...place, reason });
  }
}

/** A load that takes the compiler here might not in a program that is followed, so the note gives both causes. */
function unfollowedModel(sources: ProgramSources, hindrance: string): Model {
  const way = firstWayToCode(sources);
  return openModel(sources, way && { ...way, reason: `${way.reason}; the program is not followed, as ${hindrance}` });
}

/** As a main script, a file that requires others by its own name could be made to load anything, so it is tried as a module. */
function followedModel(sources: ProgramSources): Model {
  try {
    return closedModel(solveProgram(sources, new Set()), new Set());
  } catch (error) {
    const modules = new Set(sources.entries.filter(({ summary }) => summary?.isRelativeModule));
    if (!(error instanceof GaveUp && error.loadsUnseen && sources.moduleNameOf && modules.size > 0)) throw error;
    const world = solveProgram(sources, modules);
    // One that would load itself runs whatever module it is told to.
    if ([...modules].some((file) => world.files.get(file)!.loads.has(file))) throw error;
    return closedModel(world, modules);
  }
}

function closedModel(world: World, modules: ReadonlySet<ProgramFile>): Model {
  const needs = needsOf(world);
  let tested: ReadonlySet<string | undefined> | undefined;
  const reflection = reflectionFor(summariesOf(world.files.keys()).flatMap(({ reflectiveUses }) => reflectiveUses));
  return {
    needs,
    facts: {
      ...reflection,
      // Nothing calls the functions that these serve, or the analysis would have given up.
      exposesUpvalues: false,
      tracksCalls: false,
      describesFunctions: reflection.describesFunctions && DESCRIBERS.some((path) => world.reached.has(path)),
      keepsSource: reflection.keepsSource && world.reached.has("string.dump"),
      isOpen: false,
      trustsClasses: !world.assumptions.isMeddled,
      yields: world.yielding.mayYield,
      hasEnvironments: false,
      observesLifetimes: needs.hasLifetimes || needs.hasFinalizers,
      setsIndex: world.spells("__index"),
    },
    isLocal: false,
    oracleFor: (file) => oracleOf(world, file),
    classLoaderOf: (file) => (isClassFile(world, file) ? loaderOf(file.summary!) : undefined),
    isOnlyModule: (file) => modules.has(file),
    mayTestForNil: (name) => (tested ??= classesTestedForNil(world)).has(name) || tested.has(undefined),
    loadsOf: (file) => world.files.get(file)?.loads ?? [],
  };
}

function openModel(sources: ProgramSources, cause: Cause | undefined): Model {
  const summaries = summariesOf(sources.files);
  const needs = needsOfUnknown(sources, cause);
  let tested: ReadonlySet<string> | undefined;
  const facts = aloneFacts(summaries, needs.compiler !== undefined);
  return {
    needs,
    facts,
    isLocal: true,
    oracleFor: ({ summary }) => aloneOracle(summary!, sources.version, facts),
    classLoaderOf: ({ summary }) => summary && loaderOf(summary),
    isOnlyModule: () => false,
    mayTestForNil: (name) => (tested ??= new Set(summaries.flatMap(({ nilTests }) => nilTests.names))).has(name),
    loadsOf: () => undefined,
  };
}
