// Every string as one thing, with the metatable that they share.
import { FUNCTION, OPAQUE, STRING } from "../../standard/kinds";
import type { Call } from "../values/call";
import type { Cell } from "../values/cell";
import { DIRECT, YIELDS, type Vertex } from "../values/graph";
import { Diversions, followIndex } from "../values/table";
import { ANY_NAME, Exposure, Thing, type Key } from "../values/thing";
import type { World } from "../world";
import { Builtin, Library } from "./builtin";

export class Strings extends Thing {
  /** A string that JavaScript passes may be indexed by a computed name. */
  areForeignIndexed = false;
  private readonly metatable: Library;
  private readonly someFunction: Thing;
  private readonly handlers = new Map<string, Cell>();
  private readonly lookups = new Map<Key, Cell>();
  private diversions: Diversions | undefined;
  private readonly accesses: Vertex;

  constructor(private readonly world: World) {
    super();
    this.accesses = world.vertex();
    this.metatable = new StringMetatable(world, ["__index"], (name, cell) => {
      if (name === "__index") cell.add(world.standard.library("string"));
    });
    this.someFunction = new SomeStringFunction(world);
  }

  override get kind(): number {
    return OPAQUE;
  }

  private get any(): Cell {
    return this.world.constant(STRING);
  }

  override read(key: Key, into: Cell, by: Vertex): void {
    by.link(this.accesses, YIELDS);
    let found = this.lookups.get(key);
    if (!found) {
      this.lookups.set(key, (found = this.world.storage()));
      followIndex(this.world, this.any, this.metamethod("__index"), key, found, this.accesses);
    }
    found.listen(into);
  }

  override write(key: Key, value: Cell, by: Vertex): void {
    (this.diversions ??= new Diversions(this.world)).write(this.any, this.metamethod("__newindex"), key, value, by);
  }

  override call(call: Call): void {
    call.relay(this.metamethod("__call"), call.withFirst(this.any), DIRECT);
  }

  override metamethod(event: string): Cell {
    let handlers = this.handlers.get(event);
    if (handlers) return handlers;
    this.handlers.set(event, (handlers = this.world.cell()));
    this.world.findHandlers(this.world.only(this.metatable), event, handlers);
    return handlers;
  }

  override readMetatable(into: Cell): void {
    into.add(this.metatable);
    this.metamethod("__metatable").listen(into);
  }

  /** A foreign value may be a string. */
  readForeign(key: Key, into: Cell, by: Vertex): void {
    if (this.world.standard.entries.get("string")!.has(key)) this.read(key, into, by);
    if (key !== ANY_NAME) return;
    this.areForeignIndexed = true;
    into.add(this.someFunction);
  }

  /** So what the program adds to `string` can be called with foreign values. */
  exposeAdditions(library: Library): void {
    library.onField((key, cell) =>
      cell.listen((value) => {
        if (typeof value === "object" && !(value instanceof Builtin))
          this.world.outside.exposeField(key, this.world.only(value), Exposure.Reachable);
      }),
    );
  }
}

/** Once it is changed it counts as foreign, since foreign strings have it too. */
class StringMetatable extends Library {
  override rawWrite(key: Key, value: Cell): void {
    super.rawWrite(key, value);
    if (this.exposure === Exposure.Hidden) this.world.outside.shareMetatables(this.world.only(this));
    this.expose(Exposure.Handed);
  }

  /** It also holds the functions by which Lua 5.4 converts numerals. */
  override rawRead(key: Key, into: Cell): void {
    super.rawRead(key, into);
    if (key === ANY_NAME) this.expose(Exposure.Handed);
  }

  override read(key: Key, into: Cell, by: Vertex): void {
    super.read(key, into, by);
    if (key !== "__index") into.add(this.world.outside.script);
  }
}

/** What a computed name finds in a foreign string. All the string functions are kept if it is ever called. */
class SomeStringFunction extends Thing {
  constructor(private readonly world: World) {
    super();
  }

  override get kind(): number {
    return FUNCTION;
  }

  override call(): void {
    this.world.standard.library("string").contents(ANY_NAME);
  }
}
