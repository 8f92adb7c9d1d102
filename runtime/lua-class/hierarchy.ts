// Which class supplies each member, and keeping the ES prototypes in step with that.
import { setMember, setParent, type EsClass } from "../classes";
import { overrideMethod, propertyOf, sentNames, type Table, type Value } from "../core";
import { mayUse } from "../usage";

interface Field {
  value: Value;
  readonly property: `$${string}`;
  /** The prototypes that have the value as their own, until the hierarchy changes. */
  holders?: Table[];
}

export abstract class Hierarchy {
  parents: this[] = [];
  readonly children = new Set<this>();
  /** The class itself and everything it derives from. */
  lineage = new Set<Hierarchy>([this]);
  /** True once the program has given the instances an `__index` of its own, so the prototype may answer nothing. */
  isBypassed = false;
  /** It or a class derived from it has instances. */
  hasInstances = false;
  /** Every member, own or inherited, once `allMembers` has been asked. */
  members: Map<string, Field> | undefined;
  readonly fields = new Map<string, Field>();
  /** With several parents, the class that supplies each inherited member. */
  readonly #suppliers = new Map<string, Hierarchy | undefined>();

  constructor(readonly esClass: EsClass) {}

  /** Hears that the member with this name may have a new value. */
  protected abstract memberChanged(name: string): void;

  member(name: string): Value {
    return this.supplierOf(name)?.fields.get(name)!.value;
  }

  setField(name: string, value: Value): void {
    const field = this.fields.get(name);
    if (
      mayUse.repetition &&
      field &&
      value !== undefined &&
      isMethod(value) === isMethod(field.value) &&
      name !== "constructor"
    ) {
      // A counter kept on a class changes as often as any field does.
      field.value = value;
      for (const holder of (field.holders ??= holdersOf(this, name))) holder[field.property] = value;
      return;
    }
    if (value === undefined) this.fields.delete(name);
    else this.fields.set(name, { value, property: propertyOf(name) });
    for (const relative of this.family()) relative.#refresh(name);
  }

  setParents(parents: this[]): void {
    const inherited = this.inheritedNames();
    for (const parent of this.parents) parent.children.delete(this);
    for (const parent of (this.parents = parents)) parent.children.add(this);
    setParent(this.esClass, parents[0].esClass);
    const family = this.family();
    for (const relative of family) {
      relative.lineage = new Set([relative, ...relative.parents.flatMap((parent) => [...parent.lineage])]);
    }
    // The prototype chain alone serves a new class with one parent.
    const isNew = family.length === 1 && this.fields.size + this.#suppliers.size === 0 && this.members === undefined;
    if (this.hasInstances) this.distrustMethods();
    if (isNew && parents.length === 1 && !parents[0].isBypassed) this.memberChanged("constructor");
    else this.#refreshFamily(inherited);
  }

  /** From now on, a call of a method looks it up as Lua would. */
  distrustMethods(): void {
    for (const name of sentNames) overrideMethod(this.esClass.prototype, name);
  }

  bypassPrototype(isBypassed: boolean): void {
    if (mayUse.classInsides && isBypassed !== this.isBypassed) {
      this.isBypassed = isBypassed;
      this.#refreshFamily([]);
    }
  }

  /** The class and its descendants, each after all its parents. */
  family(): this[] {
    if (this.children.size === 0) return [this];
    const ordered = new Set<this>();
    const visit = (relative: this): void => {
      for (const child of relative.children) if (!ordered.has(child)) visit(child);
      ordered.add(relative);
    };
    visit(this);
    return [...ordered].reverse();
  }

  inheritedNames(): string[] {
    return [...this.lineage].flatMap((ancestor) => [...ancestor.fields.keys()]);
  }

  #refreshFamily(formerNames: string[]): void {
    const names = new Set([...formerNames, ...this.inheritedNames()]);
    for (const relative of this.family()) for (const name of names) relative.#refresh(name);
  }

  supplierOf(name: string): Hierarchy | undefined {
    if (this.fields.has(name)) return this;
    return mayUse.inheritance && this.parents.length > 1
      ? this.#suppliers.get(name)
      : this.parents[0]?.supplierOf(name);
  }

  #refresh(name: string): void {
    if (mayUse.inheritance && this.parents.length > 1)
      this.#suppliers.set(name, chooseSupplier(this.parents.map((parent) => parent.supplierOf(name))));
    const supplier = this.supplierOf(name);
    const supplied = supplier?.fields.get(name);
    const property = propertyOf(name);
    if (mayUse.repetition) {
      for (const ancestor of this.lineage) {
        const field = ancestor.fields.get(name);
        if (field) field.holders = undefined;
      }
      if (supplied) this.members?.set(property, supplied);
      else this.members?.delete(property);
    }
    const value = this.isBypassed ? undefined : supplied?.value;
    const prototype = this.esClass.prototype as Table;
    const held = prototype[property];
    if (Object.hasOwn(prototype, property)) {
      if (!isMethod(held) && !isMethod(value)) prototype[property] = value;
      else if (held !== value) this.#hold(name, value);
    } else if (held !== value || supplier !== this.parents[0]?.supplierOf(name)) {
      this.#hold(name, value);
    }
    this.memberChanged(name);
  }

  #hold(name: string, value: Value): void {
    setMember(this.esClass, name, value, this.hasInstances);
    if (mayUse.classInsides && this.isBypassed) (this.esClass.prototype as Table)[propertyOf(name)] = undefined;
  }
}

/** A map by `$` property that follows every later change. */
export function allMembers(owner: Hierarchy): Map<string, { value: Value }> {
  return (owner.members ??= new Map(
    owner.inheritedNames().map((name) => [propertyOf(name), owner.supplierOf(name)!.fields.get(name)!]),
  ));
}

function holdersOf(owner: Hierarchy, name: string): Table[] {
  return owner
    .family()
    .filter((relative) => !relative.isBypassed && relative.supplierOf(name) === owner)
    .map((relative) => relative.esClass.prototype as Table)
    .filter((prototype) => Object.hasOwn(prototype, propertyOf(name)));
}

/** The first parent written wins, but an override beats the base it overrides. */
function chooseSupplier(candidates: (Hierarchy | undefined)[]): Hierarchy | undefined {
  return candidates.reduce((chosen, each) => (chosen === undefined || each?.lineage.has(chosen) ? each : chosen));
}

function isMethod(value: Value): boolean {
  return typeof value === "function";
}
