// lua-class as the analysis sees it: its keywords, and the classes that they make.
import { BOOLEAN, FOREIGN, INTEGER, NIL, STRING, TEXT, UNSEEN } from "../../standard/kinds";
import { eachThing } from "../operations";
import { Builtin, Library, type Behaviour } from "../standard/builtin";
import { Call } from "../values/call";
import type { Cell } from "../values/cell";
import { YIELDS, type Vertex } from "../values/graph";
import { Written } from "../values/lists";
import { Table } from "../values/table";
import { ANY_NAME, Exposure, ITEM, type Key, type Thing } from "../values/thing";
import type { World } from "../world";
import { DslClass } from "./class";
import { attempt, choose } from "./lua-class-blocks";
import { Style } from "./style";

/** The other name under which a class can define each metamethod. */
const OPERATORS: Record<string, string | undefined> = {
  ...{ __newindex: "[]", __call: "()", __concat: "..", __len: "#", __add: "+", __sub: "-", __mul: "*", __div: "/" },
  ...{ __pow: "^", __mod: "%", __idiv: "//", __eq: "==", __lt: "<", __le: "<=", __band: "&", __bor: "|" },
  ...{ __bxor: "~", __bnot: "not", __shl: "<<", __shr: ">>" },
};

class LuaClass extends DslClass {
  override get constructs(): boolean {
    return true;
  }

  override read(key: Key, into: Cell): void {
    this.member(key).listen(into.addKinds(NIL));
    this.style.readInstance(key, into, this);
  }

  override rawRead(key: Key, into: Cell): void {
    this.read(key, into);
  }

  override write(key: Key, value: Cell): void {
    this.rawWrite(key, value);
  }

  override rawWrite(key: Key, value: Cell): void {
    (this.style as LuaClassStyle).assignedLate.add(key);
    this.define(key, value);
  }

  define(key: Key, value: Cell): void {
    (this === this.style.anyClass ? this.style.common : this.own).rawWrite(key, value);
  }

  override addKeys(keys: Cell): void {
    this.own.addKeys(keys);
  }

  override readKeys(into: Cell): void {
    this.own.readKeys(into);
    this.style.common.readKeys(into);
  }

  override call(call: Call): void {
    (this.style as LuaClassStyle).instantiate(call, this);
  }
}

export class LuaClassStyle extends Style {
  readonly anyClass: LuaClass;
  readonly inheritsData = true;
  readonly library: Thing;
  /** The keys that the program assigns to a class, apart from its body. */
  readonly assignedLate = new Set<Key>();
  private readonly classes = new Map<string, LuaClass>();
  private readonly words = new Map<string, Thing>();
  private readonly instantiated = new Set<DslClass>();

  constructor(world: World) {
    super(world);
    this.anyClass = new LuaClass(world, this);
    this.library = new Builtin(world, (call) => call.gives());
    const method = (name: string, behaviour: Behaviour): void =>
      this.common.rawWrite(name, world.only(new Builtin(world, behaviour, true)));
    method("instanceof", (call) => call.gives(world.constant(BOOLEAN)));
    method("getClass", (call) => call.gives(world.only(this.anyClass)));
    method("clone", (call) => this.clone(call));
  }

  protected namesOfHandlers(event: string): string[] {
    return event === "__index" ? [] : [event, OPERATORS[event] ?? event];
  }

  readInstance(key: Key, into: Cell): void {
    // A name that is not known is `__meta` only if the program spells it, or puts it together.
    if (key !== "__meta" && !(key === ANY_NAME && this.world.spells("__meta"))) return;
    this.world.meddle();
    into.add(FOREIGN);
  }

  protected exposeRest(): void {
    this.common.stored(ANY_NAME).add(UNSEEN);
    this.world.classes.exposeNamespaces();
  }

  instantiate(call: Call, owner: DslClass): void {
    const { world } = this;
    this.construct(call, owner, "constructor", call.args);
    if (this.instantiated.has(owner)) return;
    this.instantiated.add(owner);
    call.relay(owner.instance.metamethod("__gc"), new Written(world, [world.only(owner.instance)]), 0);
  }

  get hasLifetimes(): boolean {
    const { world, anyClass } = this;
    return ["__gc", "__mode"].some(
      (name) => world.mayBeNamed(anyClass.own.keys, name) && !world.isEmpty(anyClass.instance.metamethod(name)),
    );
  }

  /** A copy is the same thing as its original. The instances inside it are copied by their own `clone`. */
  private clone(call: Call): void {
    const { world } = this;
    const instances = world.only(this.anyClass.instance);
    const overrides = world.cell();
    this.anyClass.own.stored("clone").listen(overrides);
    const copies = call.relay(overrides, new Written(world, [instances]), YIELDS).results.at(0);
    // An override's result takes the place of its instance, wherever that was.
    copies.listen(() => (world.meddle(), world.outside.hand(call.args.at(0)), world.outside.hand(copies)));
    call.vertex.link(world.outside.handed, YIELDS);
    call.gives(call.args.at(0));
  }

  classNamed(name: string): LuaClass {
    if (!this.classes.has(name)) this.classes.set(name, this.add(new LuaClass(this.world, this, name)));
    return this.classes.get(name)!;
  }

  word(name: string): Thing {
    this.world.reached.add(name);
    if (!this.words.has(name)) this.words.set(name, this.makeWord(name));
    return this.words.get(name)!;
  }

  private makeWord(name: string): Thing {
    const { world } = this;
    const keyword = (behaviour: Behaviour, givesOne = true): Thing => new Builtin(world, behaviour, givesOne, name);
    switch (name) {
      case "class":
        return keyword((call) => this.declare(call));
      case "extends":
        return keyword((call) => this.extend(call));
      case "namespace":
        return keyword((call) => this.enterNamespace(call));
      case "import":
        return keyword((call) => this.import(call), false);
      case "switch":
        return keyword((call) => call.gives(world.only(new Builtin(world, (inner) => choose(inner, call.args.at(0))))));
      case "try":
        return keyword((call) => attempt(call));
      case "Object":
        return this.classNamed(name);
      case "default":
      case "null":
        return keyword((call) => call.gives(), false);
      default:
        return this.reflection(name);
    }
  }

  private bodyTaker(owners: Cell): Cell {
    const { world } = this;
    const take = (call: Call): void => {
      eachThing(world, call.args.at(0), (body) => {
        if (!(body instanceof Table)) return world.giveUp("a class's body comes from outside", call.origin);
        // The body itself becomes the class, and the program may hold on to it.
        body.onUse(() => {
          world.meddle();
          body.setMetatable(world.constant(FOREIGN));
          body.expose(Exposure.Handed);
        });
        eachThing(world, owners, (owner) => {
          owner.addKeys(body.keys);
          body.onField((key, cell) => (owner as LuaClass).define(key, cell));
        });
      });
      call.gives();
    };
    return world.only(new Builtin(world, take));
  }

  private declare(call: Call): void {
    const { world } = this;
    const owners = world.cell();
    call.args.at(0).listen((name) => {
      if (typeof name === "object" || name === NIL) return;
      const owner = typeof name === "string" ? this.classNamed(name) : this.anyClass;
      owners.add(owner);
      world.classes.define(typeof name === "string" ? world.only(name) : world.constant(STRING), world.only(owner));
    });
    call.gives(this.bodyTaker(owners));
  }

  private extend(call: Call): void {
    const { world } = this;
    const name = call.origin?.extended;
    const parents = world.classes.find(call.args.all(), this);
    if (name !== undefined) parents.listen(this.classNamed(name).parents);
    // Any class may be the one that gets these parents, so what every class has, each may have.
    else this.anyClass.own.onField((key, cell) => cell.listen(this.common.stored(key)));
    call.gives(this.bodyTaker(world.only(name === undefined ? this.anyClass : this.classNamed(name))));
  }

  private enterNamespace(call: Call): void {
    const { world } = this;
    const spaces = world.classes.openNamespace(call.args.at(0));
    const take = (inner: Call): void => {
      eachThing(world, inner.args.at(0), (block) => {
        if (!(block instanceof Table)) return world.giveUp("a namespace's block comes from outside", call.origin);
        block.onField((key, cell) => key !== ITEM && eachThing(world, spaces, (space) => space.rawWrite(key, cell)));
      });
      inner.gives();
    };
    call.gives(world.only(new Builtin(world, take)));
  }

  private import(call: Call): void {
    const { loader } = this.world.standard;
    loader.eachName(call, "import", (name) => loader.require(call, name));
  }

  /** `Type`, `Class` and `TryCatchFinally`. The first two find a global by its name. */
  private reflection(name: string): Thing {
    const { world } = this;
    const find = (call: Call): void => {
      world.meddle();
      const [names, found] = [call.args.all(), world.cell()];
      names.listen((value) => {
        const isComputed = typeof value === "number" && (value & TEXT) !== 0;
        if (typeof value === "string" || isComputed)
          world.standard.globals.read(
            isComputed ? ANY_NAME : ((value as string).split(".").find(Boolean) ?? ""),
            found,
            call.vertex,
          );
      });
      world.outside.hand(found);
      world.outside.call(call);
    };
    const findOne = (call: Call): void => {
      find(new Call(world, call.origin, call.args, undefined, call.vertex));
      call.gives(world.constant(FOREIGN));
    };
    if (name !== "Type") return new OpaqueClass(world, find);
    const constants = ["INSTANCE", "CLASS", "NAMESPACE"];
    return new Library(world, [...constants, "find", "delete", "setBasePath"], (key, cell) => {
      if (constants.includes(key)) cell.add(INTEGER);
      else if (key === "find") cell.add(new Builtin(world, findOne, true));
      else if (key === "delete") cell.add(new Builtin(world, find));
      else if (key === "setBasePath") cell.add(new Builtin(world, (call) => this.setBasePath(call)));
    });
  }

  private setBasePath(call: Call): void {
    this.world.standard.library("package").rawWrite("path", this.world.constant(STRING));
    call.gives();
  }
}

/** A built-in class whose insides the analysis does not follow. */
class OpaqueClass extends Builtin {
  override get kind(): number {
    return FOREIGN;
  }

  override read(key: Key, into: Cell, by: Vertex): void {
    this.world.outside.read(key, into, by);
  }

  override write(key: Key, value: Cell, by: Vertex): void {
    this.world.meddle();
    this.world.outside.write(key, value, by);
  }
}
