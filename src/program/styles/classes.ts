// The program's classes together: their names, their namespaces, and which DSLs are there to make them.
import type { Dsl } from "../../frontend/classes/model";
import { STYLES } from "../../frontend/classes/styles";
import { FOREIGN, NIL, TEXT, UNSEEN } from "../../standard/kinds";
import { dslsOf, wordsOf, type DslUse } from "../dsl-use";
import type { Needs } from "../needs";
import { eachThing } from "../operations";
import type { ProgramFile } from "../sources";
import { FunctionGroup, type Call } from "../values/call";
import type { Cell, Value } from "../values/cell";
import { BOXED } from "../values/lists";
import { Table } from "../values/table";
import { ANY_NAME, type Key, type Thing } from "../values/thing";
import type { World } from "../world";
import { DslClass } from "./class";
import { CLASS_METHODS, Lava } from "./lava";
import { ClassFile } from "./lava-file";
import { LuaClassStyle } from "./lua-class";
import type { Style } from "./style";

/** Reading one of these from a foreign value may be a way into a class. */
const WAYS_IN: ReadonlySet<string> = new Set(["methods", "GetMethods", "__meta", "__classDef"]);
const WAYS_OUT: ReadonlySet<string> = new Set(["GetNamespace", "GetParentNamespace", "parentNamespace"]);

const PATH = /^[A-Za-z]\w*(\.[A-Za-z]\w*)*$/;

function lastPart(path: string): string {
  return path.slice(path.lastIndexOf(".") + 1);
}

export class Classes {
  private readonly use: DslUse;
  private readonly words: ReadonlySet<string>;
  /** Every table that holds classes, the globals among them. */
  readonly namespaces: Cell;
  /** Whether all the methods of each name stand in ES classes. */
  private readonly methodNames = new Map<string, boolean>();
  /** The DSL of each class that is made with `new`, by its full name. */
  readonly paths = new Map<string, Dsl>();
  private readonly groups = new Map<string, FunctionGroup>();
  private readonly byName: Table;
  /** One table stands for every namespace that a DSL makes. */
  private readonly namespace: Table;
  private readonly spaces: Cell;
  /** What is defined under a global name that is not known. It cannot replace a standard one. */
  private readonly unnamed: Cell;
  private readonly styles: { lava?: Lava; luaClass?: LuaClassStyle } = {};
  private readonly foreignHandlers: [event: string, handlers: Cell][] = [];

  constructor(private readonly world: World) {
    const { isOpen } = world.assumptions;
    this.use = dslsOf(world.sources);
    this.words = new Set(wordsOf(this.use.possible));
    this.byName = new Table(world);
    this.namespace = new Table(world);
    this.namespaces = world.cell();
    this.spaces = world.cell();
    this.unnamed = world.cell();
    for (const { dsl, fullName, methods } of world.sources.files.flatMap(({ summary }) => summary?.classes ?? [])) {
      for (const { name, isLowered } of methods)
        this.methodNames.set(name, isLowered && this.methodNames.get(name) !== false);
      if (fullName !== undefined) this.paths.set(fullName, dsl);
    }
    const counts = new Map<string, number>();
    for (const path of this.paths.keys()) counts.set(lastPart(path), (counts.get(lastPart(path)) ?? 0) + 1);
    // Lowered code knows a class by its short name.
    for (const path of this.paths.keys())
      if (counts.get(lastPart(path))! > 1 || !PATH.test(path)) this.paths.delete(path);
    this.spaces.listen(this.namespaces);
    if (!isOpen) world.later(() => this.namespaces.add(world.standard.globals));
  }

  get leadToGlobals(): boolean {
    return this.use.possible.some((dsl) => STYLES[dsl].leadsToGlobals);
  }

  get exist(): boolean {
    return this.use.possible.length > 0 || this.made.length > 0;
  }

  private get made(): Style[] {
    return Object.values(this.styles);
  }

  /** The style whose instances inherit more than methods, if the program uses it. */
  get withData(): Style | undefined {
    return this.made.find(({ inheritsData }) => inheritsData);
  }

  /** Once the analysis is over. */
  get needs(): DslUse & Pick<Needs, "hasLifetimes" | "hasFinalizers" | "addsFinalizers" | "listedClasses"> {
    const { lava, luaClass } = this.styles;
    const listed = [...(lava?.listed ?? [])].map(({ name }) => name);
    const withLavaIfUsed = (dsls: Dsl[]): Dsl[] => [
      ...(lava ? (["lava"] as const) : []),
      ...dsls.filter((dsl) => dsl !== "lava"),
    ];
    return {
      opened: withLavaIfUsed(this.use.opened),
      possible: withLavaIfUsed(this.use.possible),
      offered: this.use.offered,
      hasLifetimes: luaClass?.hasLifetimes ?? false,
      hasFinalizers: lava?.hasFinalizers ?? false,
      addsFinalizers: lava?.addsFinalizers ?? false,
      listedClasses: listed.includes(undefined) ? undefined : (listed as string[]),
    };
  }

  /** Runs a class's file by itself. */
  loadFile(file: ProgramFile, call: Call): void {
    call.reach(this.lava.chunkOf(file, undefined));
    call.invoke(this.lava.fileOf(file).whenLoaded);
  }

  get lava(): Lava {
    return (this.styles.lava ??= this.adopt(new Lava(this.world)));
  }

  get luaClass(): LuaClassStyle {
    return (this.styles.luaClass ??= this.adopt(new LuaClassStyle(this.world)));
  }

  private adopt<Made extends Style>(style: Made): Made {
    const { world } = this;
    const waiting = [...this.foreignHandlers];
    world.later(() => {
      for (const [event, handlers] of waiting) style.addForeignHandlers(event, handlers);
      if (world.sources.isImportable || world.assumptions.isMeddled) style.expose();
    });
    return style;
  }

  libraryOf(dsl: Dsl): Thing {
    if (dsl === "lua-class" && !this.use.possible.includes("lua-class"))
      this.world.giveUp("lua-class is loaded in an unusual way", undefined);
    return (dsl === "lava" ? this.lava : this.luaClass).library;
  }

  /** Gives whether the name belongs to a DSL. */
  fillGlobal(name: string, cell: Cell): boolean {
    const isLavas = this.use.offered.includes(name);
    const isLuaClasses = this.use.possible.includes("lua-class") && STYLES["lua-class"].globals.includes(name);
    if (isLavas && name === "lava") cell.add(this.lava.module);
    else if (isLavas) this.lava.module.stored(name).listen(cell);
    if (isLuaClasses) cell.addKinds(NIL).add(this.luaClass.word(name));
    const isWord = this.words.has(name);
    if (!isWord) this.unnamed.listen(cell);
    return isWord;
  }

  /** The names that the globals have from a DSL. */
  get globalNames(): string[] {
    return [...this.use.offered, ...this.use.possible.flatMap((dsl) => STYLES[dsl].globals)];
  }

  /** Whether the body of some class has a method of this name. */
  declares(name: string): boolean {
    return this.methodNames.has(name);
  }

  get loweredMethods(): string[] {
    return [...this.methodNames.keys()].filter((name) => this.isLowered(name));
  }

  private isLowered(name: string): boolean {
    if (this.methodNames.get(name) !== true || this.world.sources.wrapsMethods || !/^[A-Za-z_]\w*$/.test(name))
      return false;
    // Giving an instance a field of such a name is slow.
    return this.made.every(({ fields }) => !fields.keys.values.includes(name));
  }

  formOf(name: string): string {
    if (!this.isLowered(name)) return "";
    return this.world.settled(this.methodsNamed(name).returns.counts()).kinds & BOXED ? "$all" : "$";
  }

  methodsNamed(name: string): FunctionGroup {
    let group = this.groups.get(name);
    if (group) return group;
    const made = (group = new FunctionGroup(this.world));
    this.groups.set(name, made);
    this.world.later(() => {
      for (const { common } of this.made)
        common.stored(name).listen((value) => typeof value === "object" && made.add(value));
    });
    return made;
  }

  /** Whether a call of `path`, or of its method, is written as the making of an instance. */
  isConstruction(path: string, method: string | undefined): boolean {
    if (this.world.assumptions.isMeddled || !this.paths.has(path)) return false;
    return method === STYLES[this.paths.get(path)!].factory;
  }

  readsGlobals(environment: Value): boolean {
    return environment === this.world.standard.globals || environment instanceof ClassFile;
  }

  /** `GetInstances` is called on a foreign value. */
  listForeign(path: string | undefined): void {
    if (this.use.possible.includes("lava") && (path === undefined || !this.paths.has(path)))
      this.lava.listed.add(this.lava.anyClass);
  }

  /** Puts classes under these names, in the globals and in every namespace. */
  define(names: Cell, classes: Cell): void {
    const { world } = this;
    names.listen((name) => {
      if (typeof name === "object" || !(typeof name === "string" || name & (TEXT | FOREIGN))) return;
      const key = typeof name === "string" ? name : ANY_NAME;
      this.defineGlobal(key, classes);
      this.byName.rawWrite(key, classes);
      eachThing(world, this.spaces, (space) => space.rawWrite(key, classes));
    });
  }

  private defineGlobal(key: Key, values: Cell): void {
    const { globals } = this.world.standard;
    if (key !== ANY_NAME) return globals.rawWrite(key, values);
    values.listen(this.unnamed);
    globals.addKeys(this.world.constant(TEXT));
  }

  /** The tables at these dotted paths, which are made where they are missing. */
  openNamespace(paths: Cell): Cell {
    const { world } = this;
    const made = world.only(this.namespace);
    const found = world.cell();
    paths.listen((path) => {
      if (typeof path === "object" || path === NIL) return;
      if (typeof path !== "string") return world.giveUp("a namespace's name is made at run time", undefined);
      let owners = world.only(world.standard.globals);
      for (const name of path.split(".").map((part) => part.trim())) {
        if (name === "_G" || name === "") continue;
        const inner = world.cell();
        eachThing(world, owners, (owner) => {
          owner.rawWrite(name, made);
          owner.read(name, inner, world.vertex());
        });
        owners = inner;
      }
      owners.listen((owner) => owner !== world.standard.globals && owner !== NIL && found.add(owner));
    });
    // Only a table can be one, and no class is put under the name of a string's function.
    found.listen((space) => (typeof space === "object" || space === FOREIGN) && this.spaces.add(space));
    return found;
  }

  exposeNamespaces(): void {
    this.world.outside.hand(this.spaces);
  }

  /** The classes that these references may mean: a dotted name, or a class itself. */
  find(references: Cell, style: Style): Cell {
    const { world } = this;
    const found = world.cell();
    const take = (value: unknown): void => {
      if (value instanceof DslClass) found.add(value);
    };
    references.listen((reference) => {
      if (typeof reference === "object") return take(reference);
      if (typeof reference !== "string") return reference & (TEXT | FOREIGN) ? found.add(style.anyClass) : undefined;
      // A class can also be found under a name that the program has given it.
      const name = lastPart(reference);
      this.byName.stored(name).listen(take);
      eachThing(world, this.namespaces, (space) => {
        const held = world.storage();
        space.rawRead(name, held);
        held.listen((value) => (value === UNSEEN ? undefined : take(value)));
      });
    });
    return found;
  }

  addHandlers(event: string, handlers: Cell): void {
    this.foreignHandlers.push([event, handlers]);
    for (const style of this.made) style.addForeignHandlers(event, handlers);
  }

  readForeign(key: Key, into: Cell): void {
    if (!this.exist) return;
    if (WAYS_IN.has(key)) this.world.meddle();
    const isWayOut = WAYS_OUT.has(key) || (key === "namespace" && this.world.assumptions.isMeddled);
    if (isWayOut && this.use.possible.includes("lava")) this.lava.anyClass.read(key, into, this.world.vertex());
  }

  /** Whether a class can get a value under the name after an instance has been given nil there. */
  isAssignedLate(name: string): boolean {
    const late = this.styles.luaClass?.assignedLate;
    return late !== undefined && (late.has(name) || late.has(ANY_NAME));
  }

  /** Whether a class's own table has the name only through its `__index`. */
  isInheritedByClass(name: string): boolean {
    return (
      this.isAssignedLate(name) ||
      (this.use.possible.includes("lava") && CLASS_METHODS.includes(name)) ||
      (this.use.possible.includes("lua-class") && name.startsWith("_"))
    );
  }
}
