import { STYLES, isDsl } from "../../frontend/classes/styles";
import { groupBy } from "./group-by";
import type { ClassOutline, Link } from "./outline";

export interface PlacedClass extends ClassOutline {
  file: number;
  fullName: string;
}

/** "unknown" is when the sources cannot tell which class a name means, or whether there is one. */
export type Target<Class> = Class | "missing" | "unknown";

export function isClass<Class extends object>(target: Target<Class>): target is Class {
  return typeof target === "object";
}

/** A program's classes, and how sure its reader needs to be of them. */
export interface ClassProgram<Class> {
  readonly classes: readonly Class[];
  /** The one that a path means, of those that are declared under it. */
  choose(declarations: Class[], path: string): Class | undefined;
  /** Whether something other than `classes` may give a path its value. */
  mayDefine(path: string): boolean;
}

type Relation = "parents" | "interfaces" | "mixins";

/** Connects the classes of a program by the names they give each other. */
export class Hierarchy<Class extends PlacedClass, Program extends ClassProgram<Class> = ClassProgram<Class>> {
  readonly byName: Map<string, Class[]>;
  private readonly byShortName: Map<string | undefined, Class[]>;
  private readonly targets = new Map<Link, Target<Class>>();
  private readonly lineages = new Map<Class, Class[]>();

  constructor(readonly program: Program) {
    const named = program.classes.filter(({ name, namespace }) => name !== undefined && namespace !== undefined);
    this.byName = groupBy(named, ({ fullName }) => fullName);
    this.byShortName = groupBy(program.classes, ({ name }) => name);
  }

  /** The class at a dotted path, as a file sees it. */
  find(path: string, file: number): Target<Class> {
    const all = this.byName.get(path);
    if (all === undefined) return this.mayExist(path) ? "unknown" : "missing";
    const own = all.length > 1 ? all.filter((candidate) => candidate.file === file) : all;
    return this.program.choose(own.length > 0 ? own : all, path) ?? "unknown";
  }

  targetOf(link: Link, from: Class): Target<Class> {
    let target = this.targets.get(link);
    if (target === undefined) this.targets.set(link, (target = this.resolve(link, from)));
    return target;
  }

  /** Those that the sources show. */
  known(from: Class, relation: Relation): Class[] {
    return from[relation].map((link) => this.targetOf(link, from)).filter(isClass);
  }

  /** Each known ancestor once, nearest first. A class in a cycle is among its own. */
  ancestors(from: Class): Class[] {
    let lineage = this.lineages.get(from);
    if (lineage) return lineage;
    const found = new Set(this.known(from, "parents"));
    for (const ancestor of found) {
      const above = this.lineages.get(ancestor);
      for (const parent of above ?? this.known(ancestor, "parents")) found.add(parent);
      if (above && from.parents.length === 1 && found.size === above.length + 1) break;
    }
    this.lineages.set(from, (lineage = [...found]));
    return lineage;
  }

  /** Like `ancestors`, but also through mixins and interfaces. */
  supertypes(from: Class): Class[] {
    const found = new Set<Class>();
    const addBases = (owner: Class): void => {
      for (const links of [owner.parents, owner.mixins, owner.interfaces]) {
        for (const link of links) {
          const target = this.targetOf(link, owner);
          if (isClass(target)) found.add(target);
        }
      }
    };
    addBases(from);
    for (const base of found) addBases(base);
    return [...found];
  }

  isInCycle(child: Class, parent: Class): boolean {
    return this.ancestors(parent).includes(child);
  }

  namesakes(shortName: string): Class[] {
    return this.byShortName.get(shortName) ?? [];
  }

  private resolve({ name, target: known }: Link, from: Class): Target<Class> {
    if (known) return known as Class;
    if (name === undefined || (isDsl(from.dsl) && STYLES[from.dsl].globals.includes(name))) return "unknown";
    for (const path of pathsTried(name, from)) {
      const target = this.find(path, from.file);
      if (target !== "missing") return target;
    }
    return STYLES[from.dsl].hasBlocks && from.namespace === undefined ? "unknown" : "missing";
  }

  private mayExist(path: string): boolean {
    const dot = path.lastIndexOf(".");
    const namespace = path.slice(0, Math.max(dot, 0));
    // With blocks, a declaration in a function lands in whatever namespace is open when that runs.
    const mayLandThere = (candidate: Class): boolean =>
      (candidate.namespace ?? namespace) === namespace ||
      (!!STYLES[candidate.dsl].hasBlocks && !candidate.isUnconditional && !candidate.namespace);
    const candidates = [...this.namesakes(path.slice(dot + 1)), ...(this.byShortName.get(undefined) ?? [])];
    return candidates.some(mayLandThere) || this.program.mayDefine(path);
  }
}

/** Where a class's DSL looks for the base that it names. */
export function pathsTried(name: string, { dsl, namespace }: ClassOutline): string[] {
  return STYLES[dsl].hasBlocks && namespace ? [name, `${namespace}.${name}`] : [name];
}
