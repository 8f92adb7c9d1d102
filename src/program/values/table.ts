// An ordinary table: what is stored under each key, and what its metatables make of reading, writing and calling.
import { FOREIGN, NIL, STRING, UNSEEN } from "../../standard/kinds";
import type { World } from "../world";
import { Call, isFunction } from "./call";
import type { Cell } from "./cell";
import { DIRECT, YIELDS, type Vertex } from "./graph";
import { Written } from "./lists";
import { ANY_NAME, Exposure, ITEM, Thing, type Key } from "./thing";

type FieldListener = (key: Key, cell: Cell) => void;

export class Table extends Thing {
  exposure = Exposure.Hidden;
  protected readonly fields = new Map<Key, Cell>();
  private readonly fieldListeners: FieldListener[] = [];
  /** What reading gives and what assigning takes, with metamethods. */
  private lookups: Map<Key, Cell> | undefined;
  private inlets: Map<Key, Cell> | undefined;
  private handlers: Map<string, Cell> | undefined;
  private named: Cell | undefined;
  private keyCell: Cell | undefined;
  private metatables: Cell | undefined;
  /** The metamethods that reading and assigning may run. */
  private accesses: Vertex | undefined;
  private isWidened = false;
  private useListener: (() => void) | undefined;
  private isUsed = false;

  /** @param given The fields that it has from the start. */
  constructor(
    protected readonly world: World,
    private readonly given: readonly Key[] = [],
  ) {
    super();
  }

  /** What has been stored under exactly this key, or for a name under any name. */
  stored(key: Key): Cell {
    let cell = this.fields.get(key);
    if (cell) return cell;
    this.fields.set(key, (cell = this.world.storage()));
    if (key === ANY_NAME) for (const [name, field] of this.fields) if (name !== ITEM) cell.listen(field);
    if (key !== ITEM) this.fields.get(ANY_NAME)?.listen(cell);
    for (const listener of [...this.fieldListeners]) listener(key, cell);
    return cell;
  }

  /** Hears of each key, those to come too. */
  onField(listener: FieldListener): void {
    this.fieldListeners.push(listener);
    for (const [key, cell] of [...this.fields]) listener(key, cell);
  }

  /** Hears once that the table is read, called or handed on, rather than only filled. */
  onUse(listener: () => void): void {
    if (this.isUsed) listener();
    else this.useListener = listener;
  }

  private noteUse(): void {
    if (this.useListener && !this.isUsed) this.world.later(this.useListener);
    this.isUsed = true;
  }

  protected has(key: Key): boolean {
    return this.given.includes(key);
  }

  /** What a key finds, without the nil of a missing field. */
  contents(key: Key): Cell {
    if (key !== ANY_NAME) return this.stored(key);
    if (this.named) return this.named;
    const named = (this.named = this.world.storage());
    this.onField((name, cell) => name !== ITEM && cell.listen(named));
    return named;
  }

  get keys(): Cell {
    return (this.keyCell ??= this.world.cell());
  }

  override rawRead(key: Key, into: Cell): void {
    this.noteUse();
    if (!this.has(key)) into.add(NIL);
    this.contents(key).listen(into);
  }

  override rawWrite(key: Key, value: Cell): void {
    if (key !== ANY_NAME && key !== ITEM) this.keys.add(key);
    value.listen(this.stored(key));
  }

  override addKeys(keys: Cell): void {
    keys.listen(this.keys);
  }

  override readKeys(into: Cell): void {
    this.keys.listen(into);
  }

  override read(key: Key, into: Cell, by: Vertex): void {
    by.link((this.accesses ??= this.world.vertex()), YIELDS);
    let found = (this.lookups ??= new Map()).get(key);
    if (!found) {
      this.lookups.set(key, (found = this.world.storage()));
      this.rawRead(key, found);
      if (this.metatables) this.inherit(key, found);
    }
    found.listen(into);
  }

  override write(key: Key, value: Cell, by: Vertex): void {
    by.link((this.accesses ??= this.world.vertex()), YIELDS);
    let inlet = (this.inlets ??= new Map()).get(key);
    if (!inlet) {
      this.inlets.set(key, (inlet = this.world.cell()));
      this.rawWrite(key, inlet);
      if (this.metatables) this.divert(key, inlet);
    }
    value.listen(inlet);
  }

  private inherit(key: Key, found: Cell): void {
    followIndex(this.world, this.world.only(this), this.metamethod("__index"), key, found, this.accesses!);
  }

  private divert(key: Key, inlet: Cell): void {
    followNewIndex(this.world, this.world.only(this), this.metamethod("__newindex"), key, inlet, this.accesses!);
  }

  override call(call: Call): void {
    this.noteUse();
    call.relay(this.metamethod("__call"), call.withFirst(this.world.only(this)), DIRECT);
  }

  override metamethod(event: string): Cell {
    let handlers = (this.handlers ??= new Map()).get(event);
    if (handlers) return handlers;
    this.handlers.set(event, (handlers = this.world.cell()));
    if (this.metatables) this.world.findHandlers(this.metatables, event, handlers);
    return handlers;
  }

  override readMetatable(into: Cell): void {
    this.noteUse();
    into.add(NIL);
    this.metamethod("__metatable").listen(into);
    this.metatableCell().listen(into);
  }

  override setMetatable(metatable: Cell): void {
    metatable.listen(this.metatableCell());
    this.world.noteMetatable(this, metatable);
  }

  private metatableCell(): Cell {
    if (this.metatables) return this.metatables;
    const metatables = (this.metatables = this.world.cell());
    for (const [event, handlers] of [...(this.handlers ?? [])]) this.world.findHandlers(metatables, event, handlers);
    for (const [key, found] of [...(this.lookups ?? [])]) this.inherit(key, found);
    for (const [key, inlet] of [...(this.inlets ?? [])]) this.divert(key, inlet);
    if (this.exposure !== Exposure.Hidden) this.world.outside.shareMetatables(metatables);
    return metatables;
  }

  override expose(exposure: Exposure): void {
    if (exposure <= this.exposure) return;
    const { outside } = this.world;
    const isFirst = this.exposure === Exposure.Hidden;
    this.exposure = exposure;
    this.noteUse();
    this.onField((key, cell) => this.exposeField(key, cell, exposure));
    outside.exposeAll(this.keys, exposure);
    if (!isFirst) return;
    this.stored(ITEM);
    this.stored(ANY_NAME);
    this.keys.add(FOREIGN);
    if (this.metatables) outside.shareMetatables(this.metatables);
    outside.onceMetatablesAreSet((metatables) => metatables.listen(this.metatableCell()));
  }

  protected exposeField(key: Key, cell: Cell, exposure: Exposure): void {
    cell.add(UNSEEN);
    this.world.outside.exposeField(key, cell, exposure);
  }

  /** Any of its values may vanish. */
  weaken(): void {
    if (this.given.length > 0) this.stored(ANY_NAME).add(NIL);
  }

  /** From now on it has all that the other has, and the other all that it has. */
  join(other: Table): void {
    const link = (first: Cell, second: Cell): void => {
      first.listen(second);
      second.listen(first);
    };
    this.onField((key, cell) => link(cell, other.stored(key)));
    this.stored(ANY_NAME);
    link(this.keys, other.keys);
    link(this.metatableCell(), other.metatableCell());
  }

  override widen(): Thing {
    const { anyTable } = this.world;
    if (this === anyTable || this.isWidened) return anyTable;
    this.isWidened = true;
    this.noteUse();
    // Its cells may be full too, and would widen the next table at once.
    this.world.later(() => this.join(anyTable));
    return anyTable;
  }

  override readsPlainly(): boolean {
    return !this.metatables || this.world.isEmpty(this.metamethod("__index"));
  }

  override writesPlainly(): boolean {
    return !this.metatables || this.world.isEmpty(this.metamethod("__newindex"));
  }
}

function keyCell(world: World, key: Key): Cell {
  if (key === ANY_NAME) return world.constant(STRING);
  return key === ITEM ? world.itemKeys : world.only(key);
}

/** Does what `owner`'s `__index` handlers do. */
export function followIndex(world: World, owner: Cell, handlers: Cell, key: Key, into: Cell, by: Vertex): void {
  handlers.listen((handler) => {
    if (!isFunction(handler)) world.thingOf(handler)?.read(key, into, by);
    if (!isFunction(handler) && handler !== FOREIGN) return;
    const call = new Call(world, undefined, new Written(world, [owner, keyCell(world, key)]));
    by.link(call.vertex, YIELDS);
    call.reach(handler);
    call.results.at(0).listen(into);
  });
}

function followNewIndex(world: World, owner: Cell, handlers: Cell, key: Key, value: Cell, by: Vertex): void {
  handlers.listen((handler) => {
    if (!isFunction(handler)) {
      const target = world.thingOf(handler);
      target?.write(key, value, by);
      target?.addKeys(keyCell(world, key));
    }
    if (!isFunction(handler) && handler !== FOREIGN) return;
    const call = new Call(world, undefined, new Written(world, [owner, keyCell(world, key), value]));
    by.link(call.vertex, YIELDS);
    call.reach(handler);
  });
}

/** Does `followNewIndex` once for each key, since a handler may lead back to its owner. */
export class Diversions {
  private readonly inlets = new Map<Key, Cell>();
  private readonly accesses: Vertex;

  constructor(private readonly world: World) {
    this.accesses = world.vertex();
  }

  write(owner: Cell, handlers: Cell, key: Key, value: Cell, by: Vertex): void {
    by.link(this.accesses, YIELDS);
    if (!this.inlets.has(key)) {
      this.inlets.set(key, this.world.cell());
      followNewIndex(this.world, owner, handlers, key, this.inlets.get(key)!, this.accesses);
    }
    value.listen(this.inlets.get(key)!);
  }
}
