import { luaClassGlobals } from "../../frontend/classes/lua-class";
import type { Reference, Slot } from "../facts/types";
import { type Class, groupBy, type Program } from "./program";

/** "unknown" is when the sources cannot tell which class a name means, or whether there is one. */
export type Target = Class | "missing" | "unknown";

export type OwnedSlot = Slot & { owner: Class };

export function isClass(target: Target): target is Class {
  return typeof target === "object";
}

/** Connects the classes of a program by the names they give each other. */
export class Hierarchy {
  readonly byName: Map<string, Class[]>;
  private readonly byShortName: Map<string | undefined, Class[]>;
  private readonly targets = new Map<Reference, Target>();
  private readonly lineages = new Map<Class, Class[]>();
  private readonly slots = new Map<Class, Map<string, OwnedSlot[]>>();
  /** The names that some class gives a member, and a method. */
  private readonly memberNames = new Set<string>();
  private readonly methodNames = new Set<string>();

  constructor(readonly program: Program) {
    const named = program.classes.filter(({ name, namespace }) => name !== undefined && namespace !== undefined);
    this.byName = groupBy(named, ({ fullName }) => fullName);
    this.byShortName = groupBy(program.classes, ({ name }) => name);
    for (const { slots } of program.classes) {
      for (const { name, kind } of slots) (kind === "method" ? this.methodNames : this.memberNames).add(name);
    }
  }

  /** Few names are, which spares most of them a search through every ancestor. */
  isBothKinds(name: string): boolean {
    return this.memberNames.has(name) && this.methodNames.has(name);
  }

  /** The class at a dotted path, as a file sees it. */
  find(path: string, file: number): Target {
    const all = this.byName.get(path) ?? [];
    const own = all.length > 1 ? all.filter((candidate) => candidate.file === file) : all;
    const candidates = own.length > 0 ? own : all;
    if (candidates.length === 1) return this.isReplaced(path) ? "unknown" : candidates[0];
    return candidates.length > 1 || this.mayExist(path) ? "unknown" : "missing";
  }

  targetOf(reference: Reference, from: Class): Target {
    let target = this.targets.get(reference);
    if (target === undefined) this.targets.set(reference, (target = this.resolve(reference, from)));
    return target;
  }

  /** Those that the sources show. */
  known(from: Class, relation: "parents" | "interfaces" | "mixins"): Class[] {
    return from[relation].map((reference) => this.targetOf(reference, from)).filter(isClass);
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

  isInCycle(child: Class, parent: Class): boolean {
    return this.ancestors(parent).includes(child);
  }

  namesakes(shortName: string): Class[] {
    return this.byShortName.get(shortName) ?? [];
  }

  slotsNamed(owner: Class, name: string): OwnedSlot[] {
    let slots = this.slots.get(owner);
    if (!slots) this.slots.set(owner, (slots = groupBy(ownSlots(owner), (slot) => slot.name)));
    return slots.get(name) ?? [];
  }

  private resolve({ name }: Reference, from: Class): Target {
    if (name === undefined) return "unknown";
    const target = this.find(name, from.file);
    if (from.dsl === "lava") return target;
    if (luaClassGlobals.includes(name) || (target === "missing" && from.namespace === undefined)) return "unknown";
    return target === "missing" && from.namespace ? this.find(`${from.namespace}.${name}`, from.file) : target;
  }

  private isReplaced(path: string): boolean {
    return this.program.assignments.get(path)?.some(({ kind }) => kind === "unknown") ?? false;
  }

  private mayExist(path: string): boolean {
    const dot = path.lastIndexOf(".");
    const namespace = path.slice(0, Math.max(dot, 0));
    // A lua-class declaration in a function lands in whatever namespace is open when that runs.
    const mayLandThere = (candidate: Class): boolean =>
      (candidate.namespace ?? namespace) === namespace ||
      (candidate.dsl === "lua-class" && !candidate.isUnconditional && !candidate.namespace);
    const candidates = [...this.namesakes(path.slice(dot + 1)), ...(this.byShortName.get(undefined) ?? [])];
    return candidates.some(mayLandThere) || this.program.has("declares computed names") || this.program.mayAssign(path);
  }
}

export function ownSlots(owner: Class): OwnedSlot[] {
  return owner.slots.map(({ name, kind, range }) => ({ name, kind, range, owner }));
}
