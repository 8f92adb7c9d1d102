// lava as the analysis sees it: the library, a class file's environment, and the classes.
import { LAVA_GLOBALS, LAVA_KINDS } from "../../frontend/classes/lava/style";
import { BOOLEAN, FOREIGN, INTEGER, NIL, STRING, UNSEEN } from "../../standard/kinds";
import { eachThing, read } from "../operations";
import type { ProgramFile } from "../sources";
import { Builtin, giveAny, Library } from "../standard/builtin";
import { Call, isFunction, mayBeFunction, type Origin } from "../values/call";
import type { Cell } from "../values/cell";
import { YIELDS, type Vertex } from "../values/graph";
import { Rest, Written } from "../values/lists";
import { Table } from "../values/table";
import { ANY_NAME, Exposure, ITEM, type Key, type Thing } from "../values/thing";
import type { World } from "../world";
import { DslClass } from "./class";
import { ClassFile } from "./lava-file";
import { Style } from "./style";

const METAMETHOD =
  /^__(close|tostring|call|add|sub|mul|div|mod|pow|unm|idiv|band|bor|bxor|bnot|shl|shr|concat|len|eq|lt|le)$/;

/** The fields of a class, and the methods that give them, which lead to its insides. */
const INSIDES = "members methods metaMethods mixins interfaces meta declaration shared_proto shared_instance".split(
  " ",
);
const READERS = new Map([
  ["GetMembers", "members"],
  ["GetMethods", "methods"],
  ["GetMixins", "mixins"],
  ["GetParent", "parent"],
  ["GetNamespace", "namespace"],
  ["GetParentNamespace", "parentNamespace"],
  ["GetClassDeclaration", "declaration"],
]);
export const CLASS_METHODS = ["New", "GetInstances", ...READERS.keys()];
const CLASS_FIELDS = [...INSIDES, "parent", "namespace", "parentNamespace", "classID", "finalized"];

export class LavaClass extends DslClass {
  override read(key: Key, into: Cell, by: Vertex): void {
    const lava = this.style as Lava;
    lava.statics.read(key, into, by);
    for (const name of key === ANY_NAME ? CLASS_METHODS : [key]) lava.classMethod(name)?.listen(into);
    this.readBuiltIn(key, into);
  }

  override rawRead(key: Key, into: Cell): void {
    (this.style as Lava).statics.rawRead(key, into);
    this.readBuiltIn(key, into);
  }

  private readBuiltIn(key: Key, into: Cell): void {
    const { world } = this;
    if (key === ANY_NAME) for (const name of CLASS_FIELDS) this.readBuiltIn(name, into);
    else if (key === "parent") into.add(this.style.anyClass);
    else if (key === "classID" || key === "finalized") into.addKinds(INTEGER | BOOLEAN);
    else if (key === "namespace" || key === "parentNamespace") world.classes.namespaces.listen(into);
    else if (INSIDES.includes(key)) {
      // A declaration is a description that nothing reads back.
      if (key !== "declaration") world.meddle();
      into.add(FOREIGN);
    }
  }

  override write(key: Key, value: Cell): void {
    this.rawWrite(key, value);
  }

  override rawWrite(key: Key, value: Cell): void {
    (this.style as Lava).statics.rawWrite(key, value);
  }

  override addKeys(keys: Cell): void {
    (this.style as Lava).statics.addKeys(keys);
  }

  override readKeys(into: Cell): void {
    (this.style as Lava).statics.readKeys(into.addKinds(STRING));
  }
}

class Construction extends Builtin {
  override get constructs(): boolean {
    return true;
  }
}

export class Lava extends Style {
  readonly anyClass: LavaClass;
  readonly inheritsData = false;
  readonly library: Thing;
  /** What the program assigns to any class, and the contents of any shared block. */
  readonly statics: Table;
  readonly shared: Table;
  readonly module: Library;
  /** The classes whose instances are asked for. */
  readonly listed = new Set<DslClass>();
  private readonly files = new Map<ProgramFile, ClassFile>();
  private readonly classMethods = new Map<string, Cell>();
  private readonly instantiated = new Set<DslClass>();

  constructor(world: World) {
    super(world);
    this.anyClass = new LavaClass(world, this);
    this.statics = new Table(world);
    this.shared = new Table(world);
    const names = [...LAVA_KINDS, ...LAVA_GLOBALS.slice(1)];
    this.module = new Library(world, names, (name, cell) => names.includes(name) && cell.add(this.export(name)));
    this.library = new Builtin(world, (call) => call.gives(world.only(this.module)), true);
    const remove = new Builtin(world, (call) => this.remove(call, call.args.at(0)));
    this.common.rawWrite("Remove", world.only(remove));
  }

  protected namesOfHandlers(event: string): string[] {
    return METAMETHOD.test(event) ? [event] : [];
  }

  readInstance(): void {}

  protected exposeRest(): void {
    this.statics.expose(Exposure.Handed);
    this.shared.expose(Exposure.Reachable);
    this.world.classes.exposeNamespaces();
  }

  private export(name: string): Thing {
    const { world } = this;
    if (name === "loadClass") return new Builtin(world, (call) => this.loadClass(call));
    if (name === "removeClass") return new Builtin(world, (call) => this.removeClass(call));
    if (LAVA_GLOBALS.includes(name))
      return new Builtin(world, (call) => call.gives(world.constant(NIL | BOOLEAN)), true);
    return new Builtin(world, (call) => call.gives(world.only(this.lineFor(call))), true);
  }

  /** A declaration belongs to the file that is being loaded, which is the caller's own if it stands at the top level. */
  private lineFor({ origin, args }: Call): Thing {
    const isOwn = origin !== undefined && origin.caller === origin.file.chunk;
    if (!isOwn) this.world.meddle();
    const file = isOwn ? this.fileOf(origin.file.file) : new ClassFile(this.world, this, this.anyClass);
    return file.startLine(args.at(0));
  }

  fileOf(file: ProgramFile): ClassFile {
    let classFile = this.files.get(file);
    if (classFile) return classFile;
    const declared = file.summary!.classes;
    const owner = this.add(new LavaClass(this.world, this, declared.length === 1 ? declared[0].name : undefined));
    this.files.set(file, (classFile = new ClassFile(this.world, this, owner)));
    return classFile;
  }

  /** The function that runs a class file. */
  chunkOf(file: ProgramFile, origin: Origin | undefined): Thing {
    const { world } = this;
    return world.standard.loader.chunkOf(file, origin, world.only(file.copyOf ? this.module : this.fileOf(file)));
  }

  private loadClass(call: Call): void {
    const { world } = this;
    const { loader } = world.standard;
    const chunks = world.cell();
    loader.eachName(call, "loadClass", (path) => {
      for (const file of loader.filesAt(call, "loadClass", path)) {
        chunks.add(this.chunkOf(file, call.origin));
        if (!file.copyOf) this.fileOf(file).whenLoaded.listen(chunks);
      }
    });
    call.relay(chunks, new Written(world, []), YIELDS);
    call.gives();
  }

  classMethod(name: string): Cell | undefined {
    if (!CLASS_METHODS.includes(name)) return undefined;
    if (!this.classMethods.has(name)) this.classMethods.set(name, this.world.only(this.makeClassMethod(name)));
    return this.classMethods.get(name);
  }

  private makeClassMethod(name: string): Thing {
    const { world } = this;
    if (name === "New") return new Construction(world, (call) => this.instantiate(call), true);
    if (name === "GetInstances") return new Builtin(world, (call) => giveAny(call, this.instancesOf(call)));
    return new Builtin(
      world,
      (call) => call.gives(read(world, call.args.at(0), READERS.get(name)!, world.cell(), call.vertex)),
      true,
    );
  }

  /** What JavaScript puts in the place of a named class is not taken for another class. */
  private eachClass({ args, origin }: Call, visit: (owner: DslClass) => void): void {
    const isNamed = origin?.path !== undefined && this.world.classes.isConstruction(origin.path, "New");
    args.at(0).listen((value) => {
      if (value instanceof LavaClass) visit(value);
      else if (value === FOREIGN && !isNamed) visit(this.anyClass);
    });
  }

  private instantiate(call: Call): void {
    const args = new Rest(this.world, call.args, 1);
    this.eachClass(call, (owner) => {
      this.construct(call, owner, "Initialize", args);
      this.watch(owner);
    });
  }

  /** The collector calls these. */
  private watch(owner: DslClass): void {
    if (this.instantiated.has(owner)) return;
    this.instantiated.add(owner);
    const self = this.world.only(owner.instance);
    const collection = new Call(this.world, undefined, new Written(this.world, [self]));
    this.remove(collection.invoke(owner.member("__GC")), self);
  }

  private remove(call: Call, instances: Cell): void {
    const { world } = this;
    const callbacks = read(world, instances, "OnRemove", world.storage(), call.vertex);
    const relayed = call.relay(world.filtered(callbacks, ~UNSEEN), new Written(world, [instances]), YIELDS);
    callbacks.listen((value) => value === UNSEEN && relayed.vertex.link(world.outside.handed, YIELDS));
    call.gives();
  }

  private instancesOf(call: Call): Cell {
    const { world } = this;
    const [set, instances] = [new Table(world), world.cell()];
    set.rawWrite(ITEM, instances);
    set.addKeys(instances);
    this.eachClass(call, (owner) => {
      this.listed.add(owner);
      instances.add(owner.instance);
      if (this.isExposed) instances.add(FOREIGN);
    });
    return world.only(set);
  }

  private removeClass(call: Call): void {
    const { world } = this;
    const instances = world.cell();
    eachThing(world, this.instancesOf(call), (set) => set.readKeys(instances));
    call.relay(read(world, instances, "Remove", world.cell(), call.vertex), new Written(world, [instances]), 0);
    call.gives();
  }

  /** Whether an instance can get an `OnRemove`, or its class a `__GC`, that its own declaration does not show. */
  get addsFinalizers(): boolean {
    const { world, fields } = this;
    const isStored = world.mayBeNamed(fields.keys, "OnRemove") && fields.stored("OnRemove").values.some(mayBeFunction);
    const isForeign = !world.isEmpty(world.outside.storedUnder("OnRemove"));
    return (
      isStored || isForeign || (world.assumptions.isMeddled && ["__GC", "OnRemove"].some((name) => world.spells(name)))
    );
  }

  get hasFinalizers(): boolean {
    return (
      this.addsFinalizers || ["__GC", "OnRemove"].some((name) => this.anyClass.member(name).values.some(isFunction))
    );
  }
}
