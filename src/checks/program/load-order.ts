import { groupBy } from "../../program/hierarchy";
import type { Span } from "../finding";
import type { Class, Program, ResolvedLoad } from "./program";

/** What the sources show of which files run, and in what order. */
export class LoadOrder {
  private readonly loadsOf: Map<number, ResolvedLoad[]>;

  constructor(private readonly program: Program) {
    const edges = program.loads.flatMap((load) => (load.resolution?.files ?? []).map((target) => ({ load, target })));
    const groups = groupBy(edges, ({ target }) => target);
    this.loadsOf = new Map([...groups].map(([target, group]) => [target, group.map(({ load }) => load)]));
  }

  /** The calls that load a file. */
  loadsFor(file: number): ResolvedLoad[] {
    return this.loadsOf.get(file) ?? [];
  }

  /** Where `needed` appears, if that is certainly after `user` has asked for it. */
  lateArrival(needed: Class, user: Class): (Required<Span> & { verb: string }) | undefined {
    if (!needed.isUnconditional || !user.isUnconditional || this.program.mayAssign(needed.fullName)) return undefined;
    if (needed.file === user.file) {
      const isLate = needed.range[0] > user.range[0] && this.isOnly(needed);
      return isLate ? { file: needed.file, range: needed.range, verb: "declare" } : undefined;
    }
    const [only, ...others] = this.loadsFor(needed.file);
    if (only?.context !== "always" || others.length > 0 || this.program.has("loads computed names")) return undefined;
    const isLate = this.loadsFor(user.file).some(
      ({ file, context, range }) => file === only.file && context === "always" && range[0] < only.range[0],
    );
    return isLate ? { file: only.file, range: only.range, verb: "load" } : undefined;
  }

  /** Whether one run holds both files, as opposed to their being two programs or two alternatives. */
  runTogether(first: number, second: number): boolean {
    const runners = this.runnersOf(first);
    if ([...this.runnersOf(second)].some((file) => runners.has(file))) return true;
    // Class files that no Lua file loads are a library, for JavaScript to import.
    const isLibrary = (file: number): boolean => this.program.files[file].facts.onlyDeclares && !this.loadsOf.has(file);
    return isLibrary(first) && isLibrary(second) && !this.program.has("loads computed names");
  }

  /** The files that always run this one, itself included. */
  private runnersOf(file: number): Set<number> {
    const runners = new Set([file]);
    for (const runner of runners) {
      for (const load of this.loadsFor(runner)) if (load.context === "always") runners.add(load.file);
    }
    return runners;
  }

  private isOnly(declared: Class): boolean {
    return !this.program.classes.some((other) => other !== declared && other.name === declared.name);
  }
}
