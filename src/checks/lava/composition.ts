// Checks what a lava class is made of: its own members and methods, and those of its parents and mixins.
import { nearest } from "../../diagnostics";
import { isClass } from "../../program/hierarchy";
import { isMetamethod } from "./file";
import type { Reference } from "../facts/types";
import { didYouMean, type Finding } from "../finding";
import type { Class, ClassHierarchy } from "../program/program";
import { type OwnedSlot, ownSlots } from "../program/slots";
import { note, within } from "../program/report";

const isMethod = ({ kind }: OwnedSlot): boolean => kind === "method";
const isTable = ({ kind }: OwnedSlot): boolean => kind === "table" || kind === "empty table";
/** Whether a slot surely has a value in an instance. */
const isCertain = ({ kind, name }: OwnedSlot): boolean =>
  kind === "method" ? !isMetamethod(name) : kind !== "unknown";
const describe = (slot: OwnedSlot): string => `the ${isMethod(slot) ? "method" : "member"} \`${slot.name}\``;
const definedHere = (slot: OwnedSlot): Finding["related"] =>
  note(`\`${slot.owner.fullName}\` defines it here`, slot.owner, slot);

export class Composition {
  private readonly ancestors: Class[];
  /** The ancestors and their mixins. */
  private readonly inherited: Class[] = [];
  private readonly parts: Class[];

  constructor(
    private readonly owner: Class,
    private readonly hierarchy: ClassHierarchy,
  ) {
    this.ancestors = hierarchy.ancestors(owner);
    for (const ancestor of this.ancestors) {
      this.inherited.push(ancestor);
      if (ancestor.mixins.length > 0) this.inherited.push(...hierarchy.known(ancestor, "mixins"));
    }
    this.parts = [owner, ...hierarchy.known(owner, "mixins"), ...this.inherited];
  }

  *findings(): Generator<Finding> {
    if (this.ancestors.includes(this.owner)) return;
    yield* this.ownConflicts();
    yield* this.superCalls();
    if (this.owner.kind === "interface" || this.owner.kind === "mixin") return;
    yield* this.mixins();
    yield* this.interfaces();
  }

  lacksConstructor(): boolean {
    return !this.find(this.parts, "Initialize", () => true) && this.isAllShown([this.owner, ...this.ancestors]);
  }

  private *ownConflicts(): Generator<Finding> {
    const { owner } = this;
    for (const { name, kind, range } of owner.slots) {
      const slot = { name, kind, range, owner };
      if (isCertain(slot) && this.hierarchy.program.slots.isBothKinds(name)) {
        const among = isMethod(slot) ? [owner, ...this.inherited] : this.inherited;
        const clash = this.find(among, name, (other) => isCertain(other) && isMethod(other) !== isMethod(slot));
        if (clash) yield this.memberConflict(slot, clash, slot);
      }
      const merged = isTable(slot) ? this.find(this.inherited, name, () => true) : undefined;
      if (merged?.kind !== "table") continue;
      yield {
        code: "merged-member",
        ...within(owner, slot),
        message: `the table \`${slot.name}\` is merged with the inherited one, and the parent's values win`,
        related: definedHere(merged),
        help: "to replace it, assign it in `Initialize`",
      };
    }
  }

  private *mixins(): Generator<Finding> {
    const { owner, hierarchy } = this;
    const others = [owner, ...this.inherited];
    for (const [index, reference] of owner.mixins.entries()) {
      const twin = owner.mixins.slice(0, index).find(({ name }) => name !== undefined && name === reference.name);
      const earlier = twin ? { user: owner, reference: twin } : this.earlierUse("mixins", reference);
      const mixin = hierarchy.targetOf(reference, owner);
      if (earlier) {
        yield this.repetition("mixin", reference, earlier);
      } else if (isClass(mixin)) {
        for (const slot of ownSlots(mixin).filter(isCertain)) {
          const clash = this.find(others, slot.name, isCertain);
          if (clash) yield this.mixinClash(slot, clash, reference);
        }
        others.push(mixin);
      }
    }
  }

  private mixinClash(slot: OwnedSlot, clash: OwnedSlot, reference: Reference): Finding {
    if (isMethod(slot) !== isMethod(clash)) return this.memberConflict(slot, clash, reference);
    const isOwn = clash.owner === this.owner;
    const place = {
      ...within(this.owner, isOwn ? clash : reference),
      related: [...(definedHere(slot) ?? []), ...(isOwn ? [] : (definedHere(clash) ?? []))],
      help: "rename one of them",
    };
    const both = `${describe(slot)} is in both \`${clash.owner.fullName}\` and the mixin \`${slot.owner.fullName}\``;
    return isTable(slot) && isTable(clash)
      ? { code: "merged-member", ...place, message: `${both}; the tables are merged, and the mixin's values win` }
      : { code: "mixin-conflict", ...place, message: both };
  }

  private memberConflict(slot: OwnedSlot, clash: OwnedSlot, at: Pick<Reference, "range">): Finding {
    return {
      code: "member-conflict",
      ...within(this.owner, at),
      message: `\`${slot.name}\` is both a method and a member of \`${this.owner.fullName}\``,
      related: note(`${describe(clash)} is defined here`, clash.owner, clash),
      help: "rename one of them",
    };
  }

  private *interfaces(): Generator<Finding> {
    const { owner, hierarchy } = this;
    for (const reference of owner.interfaces) {
      const earlier = this.earlierUse("interfaces", reference);
      if (earlier) yield this.repetition("interface", reference, earlier);
      const target = hierarchy.targetOf(reference, owner);
      if (earlier || !isClass(target) || !this.isAllShown([owner, ...this.ancestors])) continue;
      for (const method of ownSlots(target).filter((slot) => isMethod(slot) && isCertain(slot))) {
        if (this.find(this.parts, method.name, isMethod)) continue;
        const unasked = this.methodNames(this.parts).filter((name) => !this.find([target], name, isMethod));
        const typo = nearest(method.name, unasked, 2);
        yield {
          code: "unimplemented-method",
          ...within(owner, reference),
          message: `\`${owner.fullName}\` does not implement \`${method.name}\` of \`${target.fullName}\``,
          related: note("the interface requires it here", target, method),
          help: `define \`function ${method.name}(self)\`${typo ? `; is \`${typo}\` a misspelling of it?` : ""}`,
        };
      }
    }
  }

  private *superCalls(): Generator<Finding> {
    const { owner, ancestors } = this;
    if (this.hierarchy.program.assignments.has("super") || ancestors.length < owner.parents.length) return;
    for (const { name, range } of owner.superCalls) {
      if (this.find(this.inherited, name, isMethod) || !this.isAllShown(ancestors)) continue;
      const [parent] = ancestors;
      yield {
        code: "missing-super-method",
        file: owner.file,
        range,
        message: parent
          ? `no parent of \`${owner.fullName}\` has a method \`${name}\``
          : `\`super\` is nil, because \`${owner.fullName}\` has no parent`,
        related: parent && note("its parent is declared here", parent),
        help: didYouMean(
          nearest(name, this.methodNames(this.inherited)),
          "remove the call, or define the method in a parent",
        ),
      };
    }
  }

  private earlierUse(relation: "mixins" | "interfaces", { name }: Reference): Use | undefined {
    for (const user of name === undefined ? [] : this.ancestors) {
      const reference = user[relation].find((candidate) => candidate.name === name);
      if (reference) return { user, reference };
    }
    return undefined;
  }

  private repetition(word: "mixin" | "interface", reference: Reference, earlier: Use): Finding {
    const origin = earlier.user === this.owner ? "" : ` from \`${earlier.user.fullName}\``;
    return {
      code: `repeated-${word}`,
      ...within(this.owner, reference),
      message: `\`${this.owner.fullName}\` already has the ${word} \`${reference.name}\`${origin}`,
      related: note("it is first named here", earlier.user, earlier.reference),
      help: "remove this clause",
    };
  }

  /** Whether the sources show every method that these classes and their mixins have. */
  private isAllShown(classes: Class[]): boolean {
    const { hierarchy } = this;
    const isShown = (user: Class): boolean =>
      user.isComplete &&
      [...user.parents, ...user.mixins].every((reference) => {
        const target = hierarchy.targetOf(reference, user);
        return isClass(target) && target.isComplete && target.dsl === "lava";
      });
    return !hierarchy.program.has("changes methods") && classes.every(isShown);
  }

  private find(among: Class[], name: string, matches: (slot: OwnedSlot) => boolean): OwnedSlot | undefined {
    for (const part of among) {
      const slot = this.hierarchy.program.slots.named(part, name).find(matches);
      if (slot) return slot;
    }
    return undefined;
  }

  private methodNames(among: Class[]): string[] {
    return among.flatMap(ownSlots).flatMap((slot) => (isMethod(slot) ? [slot.name] : []));
  }
}

interface Use {
  user: Class;
  reference: Reference;
}
