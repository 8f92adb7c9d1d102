import type { Dsl } from "../frontend/classes/model";
import { DIVISIBLE_LIBRARIES } from "../frontend/facts/exposed-libraries";
import type { ReflectiveUse } from "../frontend/facts/reflection";
import { NATIVE_MODULES } from "../libraries";
import { definesOwnClass, namesClassModule, wantsLuaClass } from "../load/dsl-setup";
import type { Settings } from "../project/config/options";
import { bytesOfText } from "../project/paths";
import { LoadResolver, isBuiltInModule, loadsText } from "../project/sources/loads";
import { showsRecursion } from "../project/sources/recursion";
import type { Unit } from "../project/unit";

/** What a program can reach, which decides how much of the runtime it sets up. */
export interface Needs {
  globalsRead: Set<string>;
  globalsWritten: Set<string>;
  names: Set<string>;
  exposedLibraries: Set<string>;
  classNames: Set<string>;
  listedClasses: Set<string>;
  addsFinalizers: boolean;
  reflectiveUses: Set<ReflectiveUse>;
  /** The DSLs whose words must be there before any file runs. */
  dsls: Set<Dsl>;
  /** The literal names that it requires. */
  required: Set<string>;
  /** Whether it can run Lua code that the build has not seen. */
  compiler: boolean;
  /** Whether that code may be whole modules, which could call any function inside a coroutine. */
  isOpen: boolean;
  /** Whether its main script should move to a larger stack. JavaScript that it calls expects the main thread. */
  largeStack: boolean;
}

export function needsOf(units: Unit[], settings: Settings): Needs {
  const needs: Needs = {
    globalsRead: new Set(),
    globalsWritten: new Set(),
    names: new Set(),
    exposedLibraries: new Set(),
    classNames: new Set(),
    listedClasses: new Set(),
    addsFinalizers: false,
    reflectiveUses: new Set(),
    dsls: new Set(),
    required: new Set(),
    compiler: false,
    isOpen: false,
    largeStack: false,
  };
  const resolver = new LoadResolver(units.map((unit) => unit.file));
  const mapped = new Set(Object.keys(settings.modules).map(bytesOfText));
  const compiled = new Set(units.filter((unit) => unit.description).map((unit) => unit.file.path));
  let hasOwnClass = false;
  for (const { description, copyOf } of units) {
    if (copyOf === "lava") needs.dsls.add(copyOf);
    if (!description) continue;
    const { summary } = description;
    for (const key of ["globalsRead", "globalsWritten", "names", "classNames", "listedClasses"] as const)
      for (const name of summary[key]) needs[key].add(name);
    for (const library of summary.exposedLibraries) needs.exposedLibraries.add(library);
    for (const use of summary.reflectiveUses) needs.reflectiveUses.add(use);
    for (const dsl of summary.dsls) needs.dsls.add(dsl);
    needs.compiler ||= summary.exposesGlobals;
    needs.addsFinalizers ||= summary.addsFinalizers;
    hasOwnClass ||= definesOwnClass(summary);
    for (const load of summary.loads) {
      hasOwnClass ||= namesClassModule(load) && resolver.filesOf(load).some((file) => compiled.has(file.path));
      const { argument } = load;
      if (load.function === "require" && argument !== undefined) {
        needs.required.add(argument);
        if (DIVISIBLE_LIBRARIES.includes(argument)) needs.exposedLibraries.add(argument);
        if (isBuiltInModule(argument) || NATIVE_MODULES.has(argument) || mapped.has(argument)) continue;
      }
      if (argument !== undefined && !loadsText(load) && resolver.filesOf(load).length > 0) continue;
      needs.compiler = needs.largeStack = true;
      needs.isOpen ||= /^(require|dofile|loadfile)$/.test(load.function);
    }
  }
  const usesLava = needs.dsls.has("lava");
  const isWanted = units.some(({ description }) => description && wantsLuaClass(description.summary, usesLava));
  if (hasOwnClass || !isWanted) needs.dsls.delete("lua-class");
  const descriptions = units.flatMap(({ description }) => description ?? []);
  // Lua unpacks up to a million values, and JavaScript passes each on the stack.
  needs.largeStack ||= needs.names.has("unpack") || needs.globalsRead.has("unpack");
  needs.largeStack ||= showsRecursion(
    descriptions.map(({ summary }) => summary.calls),
    new Set(descriptions.flatMap(({ calledNames }) => calledNames)),
  );
  if (needs.required.has("js") || mapped.size > 0) needs.largeStack = false;
  return needs;
}
