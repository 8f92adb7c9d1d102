// All that the analysis cannot see, as one thing: JavaScript, and in an open program other Lua code.
// It holds whatever has been exposed to it, and may call or change any of that at any time.
import { FOREIGN, FUNCTION, UNSEEN } from "../standard/kinds";
import { Call, isFunction } from "./values/call";
import type { Cell } from "./values/cell";
import { BY_JAVASCRIPT, DIRECT, YIELDS, type Vertex } from "./values/graph";
import { ANY_COUNT, BOXED, ForeignList, MANY, ONE, type List } from "./values/lists";
import { Exposure, ITEM, Thing, type Key } from "./values/thing";
import type { World } from "./world";

/** The methods of files and of the built-in C modules' objects, which give any number of results. */
const NATIVE_METHODS: ReadonlySet<string> = new Set("close flush free lines next read seek setvbuf write".split(" "));

/** What running one kind of metamethod on a foreign value can do. */
interface Event {
  vertex: Vertex;
  handlers: Cell;
}

export class Outside extends Thing {
  /** Leads to every function that it can call. */
  readonly exposed: Vertex;
  /** Leads to those that it can also put in a method's place. */
  readonly handed: Vertex;
  readonly anyValues: List;
  /** A metamethod that JavaScript has set. */
  readonly script: Script;
  /** The program calls `setmetatable` with a metatable that it was given. */
  setsForeignMetatables = false;

  private readonly handedResults: List[] = [];
  private areHandedObserved = false;
  /** MANY, once a handed function can give several results. */
  private readonly handedCounts: Cell;
  private readonly stores = new Map<string, Cell>();
  private readonly events = new Map<string, Event>();
  private readonly methodCounts = new Map<string, Cell>();
  /** The metatables of the exposed tables, and those that the program sets on foreign ones. */
  private readonly sharedMetatables: Cell[] = [];
  private givenMetatables: Cell | undefined;
  private readonly metatableListeners: ((metatables: Cell) => void)[] = [];
  private areMetatablesRead = false;

  constructor(private readonly world: World) {
    super();
    this.exposed = world.vertex();
    this.handed = world.vertex();
    this.anyValues = new ForeignList(world, () => world.constant(ANY_COUNT));
    this.handedCounts = world.cell();
    this.script = new Script(world);
    if (!world.assumptions.isOpen) return;
    world.resuming.link(this.exposed, YIELDS);
    this.exposed.link(world.yielding, YIELDS);
    this.observeHanded();
  }

  /** Lua code is among what it stands for. */
  private get isHostile(): boolean {
    const { isOpen, isMeddled } = this.world.assumptions;
    return isOpen || isMeddled;
  }

  exposeAll(cell: Cell, exposure: Exposure): void {
    cell.listen((value) => typeof value === "object" && this.world.later(() => value.expose(exposure)));
  }

  hand(cell: Cell): void {
    if (cell.isHanded) return;
    cell.isHanded = true;
    this.exposeAll(cell, Exposure.Handed);
  }

  /** An exposed table may come back as the receiver of a call by that name. */
  exposeField(key: Key, cell: Cell, exposure: Exposure): void {
    this.exposeAll(cell, exposure);
    if (this.isHostile || !this.world.classes.declares(key)) return;
    cell.listen((value) => isFunction(value) && this.world.classes.methodsNamed(key).add(value as Thing));
  }

  addHanded(vertex: Vertex, results: List): void {
    this.handed.link(vertex, DIRECT | BY_JAVASCRIPT);
    this.handedResults.push(results);
    if (this.areHandedObserved) results.observe();
    results.counts().listen((count) => count === MANY && this.handedCounts.add(MANY));
  }

  private readonly observeHanded = (): void => {
    if (this.areHandedObserved) return;
    this.areHandedObserved = true;
    for (const results of this.handedResults) results.observe();
  };

  private takeArguments({ args }: Call): void {
    this.hand(args.all());
    args.observe();
  }

  override call(call: Call): void {
    const { world } = this;
    this.takeArguments(call);
    call.vertex.link(this.exposed, DIRECT | BY_JAVASCRIPT);
    call.results.include(new ForeignList(world, () => world.constant(ANY_COUNT), this.observeHanded));
  }

  /** A call of whatever it has under a name. What JavaScript puts in a method's place has at least one result. */
  send(name: string, call: Call): void {
    const { world } = this;
    if (this.isHostile || !world.classes.declares(name)) return this.call(call);
    const methods = world.classes.methodsNamed(name);
    this.takeArguments(call);
    call.vertex.link(methods.vertex, DIRECT | BY_JAVASCRIPT);
    call.vertex.link(this.handed, DIRECT | BY_JAVASCRIPT);
    const observe = (): void => methods.returns.observe();
    call.results.include(new ForeignList(world, () => this.countsOf(name), observe));
  }

  private countsOf(name: string): Cell {
    const { world } = this;
    let counts = this.methodCounts.get(name);
    if (counts) return counts;
    this.methodCounts.set(name, (counts = world.cell().addKinds(ONE | BOXED)));
    if (world.sources.severalResults.has(name)) counts.add(MANY);
    if (NATIVE_METHODS.has(name)) world.standard.nativeCounts.listen(counts);
    this.handedCounts.listen(counts);
    world.classes.methodsNamed(name).returns.counts().listen(counts);
    return counts;
  }

  /** A construction of what JavaScript has put in a class's place. It gives one value. */
  construct(call: Call): void {
    this.takeArguments(call);
    call.vertex.link(this.handed, YIELDS | BY_JAVASCRIPT);
    call.gives(this.world.constant(FOREIGN));
  }

  override read(key: Key, into: Cell, by: Vertex): void {
    const { world } = this;
    into.add(UNSEEN);
    by.link(this.event("__index").vertex, YIELDS);
    if (world.assumptions.isOpen) return;
    if (key !== ITEM) world.standard.strings.readForeign(key, into, by);
    world.classes.readForeign(key, into);
  }

  override write(key: Key, value: Cell, by: Vertex): void {
    this.rawWrite(key, value);
    by.link(this.event("__newindex").vertex, YIELDS);
  }

  override rawRead(_key: Key, into: Cell): void {
    into.add(UNSEEN);
  }

  override rawWrite(key: Key, value: Cell): void {
    this.hand(value);
    if (key.startsWith("__") || key === "OnRemove") value.listen(this.storedUnder(key));
  }

  /** What the program assigns to a foreign table under a name that the runtime looks for. */
  storedUnder(name: string): Cell {
    let cell = this.stores.get(name);
    if (!cell) this.stores.set(name, (cell = this.world.cell()));
    return cell;
  }

  override addKeys(keys: Cell): void {
    this.hand(keys);
  }

  override readKeys(into: Cell): void {
    into.add(FOREIGN);
  }

  addUnseenHandlers(event: string, handlers: Cell): void {
    if (this.isHostile || event === "__metatable") return handlers.add(FOREIGN);
    handlers.add(this.script);
    this.storedUnder(event).listen(handlers);
  }

  /** The handlers get foreign operands, so one call of them stands for every such operation. */
  event(name: string): Event {
    const { world } = this;
    let event = this.events.get(name);
    if (event) return event;
    const call = new Call(world, undefined, this.anyValues);
    const { vertex, handlers } = (event = { vertex: world.vertex(), handlers: world.cell() });
    this.events.set(name, event);
    vertex.link(call.vertex, YIELDS | BY_JAVASCRIPT);
    this.hand(call.results.all());
    handlers.listen((handler) => {
      const isFollowed = (name === "__index" || name === "__newindex") && !isFunction(handler) && handler !== FOREIGN;
      if (!isFollowed) call.reach(handler);
      else if (typeof handler === "object") handler.expose(Exposure.Handed);
    });
    if (this.isHostile) handlers.add(FOREIGN);
    else world.classes.addHandlers(name, handlers);
    for (const metatables of this.sharedMetatables) world.findHandlers(metatables, name, handlers);
    return event;
  }

  shareMetatables(metatables: Cell): void {
    if (this.world.assumptions.isOpen) return this.hand(metatables);
    this.sharedMetatables.push(metatables);
    if (this.areMetatablesRead) this.hand(metatables);
    for (const [name, { handlers }] of [...this.events]) this.world.findHandlers(metatables, name, handlers);
    // JavaScript's own uses of a table run these.
    for (const name of ["__index", "__newindex", "__tostring"]) this.event(name);
    const calls = this.world.cell();
    this.world.findHandlers(metatables, "__call", calls);
    this.hand(calls);
  }

  onceMetatablesAreSet(listener: (metatables: Cell) => void): void {
    if (this.world.assumptions.isOpen) listener(this.world.constant(FOREIGN));
    else if (this.givenMetatables) listener(this.givenMetatables);
    else this.metatableListeners.push(listener);
  }

  override readMetatable(into: Cell): void {
    const { world } = this;
    into.add(FOREIGN);
    world.standard.strings.readMetatable(into);
    world.meddle();
    if (this.areMetatablesRead) return;
    this.areMetatablesRead = true;
    for (const metatables of this.sharedMetatables) this.hand(metatables);
  }

  override setMetatable(metatables: Cell): void {
    const { world } = this;
    world.meddle();
    this.hand(metatables);
    if (!this.givenMetatables) {
      // They are exposed, so a foreign metatable stands for them, and the tables need not share their fields.
      this.givenMetatables = world.constant(FOREIGN);
      this.shareMetatables(this.givenMetatables);
      for (const listener of this.metatableListeners) listener(this.givenMetatables);
    }
    this.setsForeignMetatables = true;
    metatables.listen((metatable) => {
      if (typeof metatable !== "object") return;
      for (const event of YIELDING_EVENTS) world.findHandlers(world.only(metatable), event, this.storedUnder(event));
    });
  }

  override readsPlainly(name: string): boolean {
    const { world } = this;
    return !this.isHostile && world.isEmpty(this.event("__index").handlers) && !world.classes.isInheritedByClass(name);
  }

  override writesPlainly(): boolean {
    return !this.isHostile && this.world.isEmpty(this.event("__newindex").handlers);
  }
}

const YIELDING_EVENTS = `index newindex call close pairs add sub mul div mod pow unm idiv band bor bxor shl shr bnot
  concat len eq lt le`
  .split(/\s+/)
  .map((name) => `__${name}`);

/** It can do anything with its operands. A yield passes through it only in a program that itself calls JavaScript. */
class Script extends Thing {
  private waiting: Call[] | undefined = [];

  constructor(private readonly world: World) {
    super();
  }

  override get kind(): number {
    return FUNCTION;
  }

  override call(call: Call): void {
    if (!this.waiting) return this.world.outside.call(call);
    this.waiting.push(call);
    this.world.outside.hand(call.args.all());
    call.results.include(this.world.outside.anyValues);
  }

  /** From now on it may also be a Lua function that JavaScript has passed on. */
  admitLua(): void {
    const calls = this.waiting ?? [];
    this.waiting = undefined;
    for (const call of calls) this.call(call);
  }
}
