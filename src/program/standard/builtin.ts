// A function or a table that the runtime provides.
import { FUNCTION, INTEGER } from "../../standard/kinds";
import { Call } from "../values/call";
import type { Cell } from "../values/cell";
import { BY_JAVASCRIPT, DIRECT } from "../values/graph";
import { Repeated } from "../values/lists";
import { Table } from "../values/table";
import { ANY_NAME, Exposure, ITEM, Thing, type Key } from "../values/thing";
import type { World } from "../world";

/** What one call does with its arguments. Each call is followed by itself, so callers do not blur together. */
export type Behaviour = (call: Call) => void;

export class Builtin extends Thing {
  private exposed: Call | undefined;
  private isHanded = false;

  /** @param givesOne It always has exactly one result. */
  constructor(
    protected readonly world: World,
    private readonly behaviour: Behaviour,
    private readonly givesOne = false,
    /** Its name in the standard library. */
    readonly path?: string,
  ) {
    super();
  }

  override get kind(): number {
    return FUNCTION;
  }

  override call(call: Call): void {
    call.args.observe();
    if (!this.givesOne) call.results.include(this.world.standard.anyCount);
    this.behaviour(call);
  }

  override expose(exposure: Exposure): void {
    const { outside } = this.world;
    if (!this.exposed) {
      this.call((this.exposed = new Call(this.world, undefined, outside.anyValues)));
      outside.hand(this.exposed.results.all());
      outside.exposed.link(this.exposed.vertex, DIRECT | BY_JAVASCRIPT);
    }
    if (exposure === Exposure.Handed && !this.isHanded) outside.addHanded(this.exposed.vertex, this.exposed.results);
    this.isHanded ||= exposure === Exposure.Handed;
  }
}

export function giveAny(call: Call, cell: Cell): void {
  call.results.include(new Repeated(call.world, cell));
}

/** The vertex of what a library function does that no yield can cross. */
export function behindBarrier({ world, vertex }: Call): Call["vertex"] {
  const inner = world.vertex();
  vertex.link(inner, 0);
  return inner;
}

/** Its fields come into being when the program asks for them, which is how a build learns what to leave out. */
export class Library extends Table {
  private readonly written = new Set<Key>();

  constructor(
    world: World,
    private readonly names: readonly string[],
    private readonly fill: (name: string, cell: Cell) => void,
  ) {
    super(world, names);
  }

  override stored(key: Key): Cell {
    const isNew = !this.fields.has(key);
    const cell = super.stored(key);
    if (isNew) this.fill(key, cell);
    return cell;
  }

  override rawWrite(key: Key, value: Cell): void {
    this.written.add(key);
    super.rawWrite(key, value);
  }

  isWritten(key: Key): boolean {
    return this.written.has(key) || this.written.has(ANY_NAME) || this.exposure !== Exposure.Hidden;
  }

  protected fillAll(): void {
    for (const name of this.names) {
      this.stored(name);
      this.keys.add(name === ITEM ? INTEGER : name);
    }
  }

  override contents(key: Key): Cell {
    if (key === ANY_NAME) this.fillAll();
    return super.contents(key);
  }

  override readKeys(into: Cell): void {
    this.fillAll();
    super.readKeys(into);
  }

  override expose(exposure: Exposure): void {
    if (this.exposure === Exposure.Hidden) this.fillAll();
    super.expose(exposure);
  }

  override widen(): Thing {
    return this;
  }
}
