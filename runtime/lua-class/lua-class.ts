// A class as Lua sees it: a callable table with `__meta`, standing for an ES class.
import { blankConstructor, registerClass, type Constructible, type EsClass } from "../classes";
import { Cursor, index, isTable, rawGet, rawSet, twins, type LuaFunction, type Table, type Value } from "../core";
import { mayUse } from "../usage";
import { Hierarchy, allMembers } from "./hierarchy";
import { instanceFactory, initialise, instanceConstructor, revive } from "./instances";
import { observeFields } from "./observed-fields";

/** The values of `Type.INSTANCE`, `Type.CLASS` and `Type.NAMESPACE`. */
export const INSTANCE = 0;
export const CLASS = 1;
export const NAMESPACE = 2;

/** The table that holds a class, and its dotted name; that of the globals is empty. */
export interface Namespace {
  table: Table;
  name: string;
}

/** A class's table, and the metatable of its instances, lead back to the class. */
export interface Linked extends Table {
  _class?: LuaClass;
}

export function asClass(value: Value): LuaClass | undefined {
  const owner = (value as Linked | undefined)?._class;
  return owner?.instanceMetatable === value ? undefined : owner;
}

export function qualified(namespace: Namespace, name: string): string {
  return namespace.name === "" ? name : `${namespace.name}.${name}`;
}

export class LuaClass extends Hierarchy {
  readonly fullName: string;
  /** The class's `__meta`. */
  readonly info: Table;
  /** Made for the first instance, which fixes the operators. */
  instanceMetatable: Table | undefined;
  table: Constructible = {};
  readonly Blank: new () => Table;
  #factory: LuaFunction | undefined;
  #isCalledDirectly = true;

  constructor(
    esClass: EsClass,
    readonly name: string,
    readonly namespace: Namespace,
  ) {
    super(esClass);
    this.Blank = blankConstructor(esClass);
    this.fullName = qualified(namespace, name);
    this.info = { $name: name, $type: CLASS, $namespace: namespace.name === "" ? undefined : namespace.table };
    (esClass.prototype as Table).$__meta = { $type: INSTANCE };
    esClass.prototype._inheritsData = true;
    this.become(this.table);
  }

  /** Makes `table` the class. The library turns the body itself into the class, and a program may hold on to it. */
  become(table: Table): void {
    const prototype = this.esClass.prototype as Table;
    this.table._invoke = this.table._New = undefined;
    this.table = table;
    table._meta = this.#classMetatable();
    (prototype.$__meta as Table).$class = table;
    if (this.instanceMetatable) this.instanceMetatable.$__index = table;
    observeFields(
      table,
      {
        // A class that serves as a metatable has only its own metamethods. `__index` still finds the others.
        inherited: (property) => (property[1] === "_" ? undefined : prototype[property]),
        changed: (name, value) => this.setField(name, value),
      },
      { $__meta: this.info, _class: this, _invoke: undefined, _New: undefined },
    );
    this.memberChanged("constructor");
    for (const parent of this.parents) parent.#listChild(this);
  }

  /** Lets JavaScript use the class. */
  register(fields: string[] = []): void {
    registerClass(this.esClass, {
      name: this.fullName,
      value: this.table,
      construct: (instance, args) => initialise(this, instance, args),
      revive: () => revive(this),
      bases: this.parents.slice(1).map((parent) => parent.esClass),
      fields,
    });
  }

  derive(parents: this[]): void {
    this.leaveParents();
    this.setParents(parents);
    const listed: Table = {};
    for (const parent of parents) {
      const key = [parent.name, parent.fullName].find((name) => rawGet(listed, name) === undefined);
      rawSet(listed, key ?? `_G.${parent.name}`, parent.table);
      parent.#listChild(this);
    }
    if (mayUse.classInsides) followParents(this, listed);
    this.info.$parents = listed;
  }

  /** Takes the class out of its parents' `__meta.children`. It still inherits from them. */
  leaveParents(): void {
    for (const { info } of this.parents) {
      const children = info.$children;
      if (isTable(children) && asClass(rawGet(children, this.name)) === this) rawSet(children, this.name, undefined);
    }
  }

  /** The program has replaced or changed the class's metatable, so calls must look there. */
  distrustMetatable(): void {
    if (mayUse.classInsides) {
      this.#isCalledDirectly = false;
      this.table._invoke = this.table._New = undefined;
      for (const relative of this.family()) relative.offerMembers();
    }
  }

  /** Lets a read of a missing field skip the chain of `__index`, unless the program has changed that chain. */
  offerMembers(): void {
    if (mayUse.repetition && this.instanceMetatable !== undefined) {
      this.instanceMetatable._members = this.isBypassed || this.#hasForeignMetatable() ? undefined : allMembers(this);
    }
  }

  #hasForeignMetatable(): boolean {
    if (mayUse.classInsides)
      for (const ancestor of this.lineage) if (!(ancestor as LuaClass).#isCalledDirectly) return true;
    return false;
  }

  protected memberChanged(name: string): void {
    if (name !== "constructor") return;
    this.#factory = this.table._New = undefined;
    if (this.#isCalledDirectly) this.table._invoke = this.#lateFactory(0);
  }

  #listChild(child: LuaClass): void {
    rawSet((this.info.$children ??= {}) as Table, child.name, child.table);
  }

  #currentFactory(): LuaFunction {
    this.#factory ??= instanceFactory(this);
    if (this.#isCalledDirectly) {
      this.table._invoke = this.#factory;
      if (mayUse.constructors) this.table._New = instanceConstructor(this);
    }
    return this.#factory;
  }

  /** Calls whatever the factory is by then, without the first `skipped` arguments. */
  #lateFactory(skipped: number): LuaFunction {
    const create: LuaFunction = (...args) => this.#currentFactory()(...args.slice(skipped));
    if (twins.areUsed) create.twin = (...args) => this.#currentFactory().twin!(...args.slice(skipped));
    return create;
  }

  #classMetatable(): Table {
    const create = this.#lateFactory(1);
    const findInherited: LuaFunction = (_, key) => this.#findInherited(key);
    const metatable: Table = { $__index: findInherited, $__call: create };
    if (mayUse.classInsides) {
      observeFields(metatable, {
        inherited: () => undefined,
        changed: (_, value) => void (value === create || value === findInherited || this.distrustMetatable()),
      });
    }
    return metatable;
  }

  #findInherited(key: Value): Value {
    if (key === "__meta") return this.info;
    const member = typeof key === "string" ? this.member(key) : undefined;
    if (member !== undefined || (typeof key === "string" && !this.#hasForeignMetatable())) return member;
    for (const parent of this.parents) {
      const value = index(parent.table, key);
      if (value !== undefined) return value;
    }
    return undefined;
  }
}

/** The library inherits through `__meta.parents`, so a program can add a parent there. */
function followParents(owner: LuaClass, listed: Table): void {
  let isListed = false;
  const changed = (): void => {
    if (!isListed) return;
    const parents = new Set<LuaClass>();
    for (const cursor = new Cursor(listed); cursor.step();) {
      const parent = asClass(cursor.value);
      if (parent && !parent.lineage.has(owner)) parents.add(parent);
    }
    const root = [...owner.lineage].find((ancestor) => ancestor.parents.length === 0) as LuaClass;
    owner.setParents(parents.size > 0 ? [...parents] : [root]);
    for (const relative of owner.family()) relative.offerMembers();
  };
  observeFields(listed, { inherited: () => undefined, changed });
  isListed = true;
}
