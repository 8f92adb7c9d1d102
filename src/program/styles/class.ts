// A DSL's class and its instances. All instances share one table of fields, so a field is told apart by its name.
import { FOREIGN, INSTANCE, NIL, UNSEEN } from "../../standard/kinds";
import type { Call } from "../values/call";
import type { Cell } from "../values/cell";
import { DIRECT, type Vertex } from "../values/graph";
import { Diversions, Table } from "../values/table";
import { ANY_NAME, ITEM, Thing, type Exposure, type Key } from "../values/thing";
import type { World } from "../world";
import type { Style } from "./style";

export abstract class DslClass extends Thing {
  /** What its own declaration gives its instances. */
  readonly own: Table;
  /** With its mixins. */
  readonly parents: Cell;
  readonly instance: Instance;
  private readonly members = new Map<Key, Cell>();

  /** Without a name it stands for any class of its style, or for one whose name is computed. */
  constructor(
    protected readonly world: World,
    readonly style: Style,
    readonly name?: string,
  ) {
    super();
    this.own = new Table(world);
    this.parents = world.cell();
    this.instance = new Instance(world, this);
  }

  /** An override does not hide what it overrides: an instance can be made before the file has defined it. */
  member(key: Key): Cell {
    let found = this.members.get(key);
    if (found) return found;
    const cell = (found = this.world.storage());
    this.members.set(key, cell);
    this.own.contents(key).listen(cell);
    this.style.common.contents(key).listen(cell);
    this.inherit(key, cell);
    return cell;
  }

  inherit(key: Key, into: Cell): void {
    this.parents.listen((parent) => {
      if (parent instanceof DslClass) this.world.later(() => parent.member(key).listen(into));
    });
  }

  override readMetatable(into: Cell): void {
    this.world.meddle();
    into.add(FOREIGN);
  }

  override setMetatable(metatables: Cell): void {
    this.world.meddle();
    this.world.outside.setMetatable(metatables);
  }

  override expose(): void {
    this.style.expose();
  }

  override widen(): Thing {
    return this.style.anyClass;
  }
}

export class Instance extends Thing {
  private readonly handlers = new Map<string, Cell>();
  private diversions: Diversions | undefined;

  constructor(
    private readonly world: World,
    private readonly owner: DslClass,
  ) {
    super();
  }

  override get kind(): number {
    return INSTANCE;
  }

  private get fields(): Table {
    return this.owner.style.fields;
  }

  override read(key: Key, into: Cell, by: Vertex): void {
    this.fields.read(key, into, by);
    if (key !== ITEM || this.owner.style.inheritsData) this.owner.member(key).listen(into);
    this.owner.style.readInstance(key, into, this.owner);
    if (this.world.assumptions.isMeddled) this.world.outside.read(key, into, by);
  }

  override write(key: Key, value: Cell, by: Vertex): void {
    const { world } = this;
    this.fields.write(key, value, by);
    const divert = (): void =>
      (this.diversions ??= new Diversions(world)).write(
        world.only(this),
        this.metamethod("__newindex"),
        key,
        value,
        by,
      );
    if (this.owner.style.inheritsData) world.onFirst(this.metamethod("__newindex"), divert);
    if (world.assumptions.isMeddled) world.outside.write(key, value, by);
  }

  override rawRead(key: Key, into: Cell): void {
    this.fields.rawRead(key, into);
    if (key === ANY_NAME && this.world.assumptions.isMeddled) into.add(UNSEEN);
  }

  override rawWrite(key: Key, value: Cell): void {
    this.fields.rawWrite(key, value);
  }

  override addKeys(keys: Cell): void {
    this.fields.addKeys(keys);
  }

  override readKeys(into: Cell): void {
    this.fields.readKeys(into);
  }

  override call(call: Call): void {
    call.relay(this.metamethod("__call"), call.withFirst(this.world.only(this)), DIRECT);
  }

  override metamethod(event: string): Cell {
    let handlers = this.handlers.get(event);
    if (handlers) return handlers;
    this.handlers.set(event, (handlers = this.world.cell()));
    this.owner.style.addHandlers(event, handlers, this.owner);
    if (this.world.assumptions.isMeddled) handlers.add(FOREIGN);
    return handlers;
  }

  override readMetatable(into: Cell): void {
    this.owner.readMetatable(into.addKinds(NIL));
  }

  override setMetatable(metatables: Cell): void {
    this.owner.setMetatable(metatables);
  }

  override expose(_exposure: Exposure): void {
    this.owner.style.expose();
  }

  override widen(): Thing {
    return this.owner.style.anyClass.instance;
  }

  override readsPlainly(name: string): boolean {
    return !this.world.assumptions.isMeddled && !this.world.classes.isAssignedLate(name);
  }

  override writesPlainly(): boolean {
    return this.world.isEmpty(this.metamethod("__newindex"));
  }
}
