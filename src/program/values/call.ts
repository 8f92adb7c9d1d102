// One call, and the functions that the program's text defines.
import { FOREIGN, FUNCTION } from "../../standard/kinds";
import type { FileFlow } from "../file-flow";
import type { World } from "../world";
import type { Cell, Value } from "./cell";
import { BY_JAVASCRIPT, DIRECT, type Vertex } from "./graph";
import { Merged, Written, type List } from "./lists";
import { Exposure, Thing, type Key } from "./thing";

/** Where in the sources a call comes from, also through library functions. */
export interface Origin {
  file: FileFlow;
  offset: number;
  /** The function that it stands in. */
  caller: LuaFunction;
  /** The global path that names its callee, or a method's receiver. */
  path?: string;
  /** For lua-class's `extends`, the class that is being declared. */
  extended?: string;
}

/** A chain of `__call`s or of `pcall(pcall, …)` shifts the arguments at each step, so it has to be cut off. */
const DEEPEST_RELAY = 6;

export class Call {
  /** It is a step of a generic `for`, which ends at the first nil. */
  isStep = false;

  constructor(
    readonly world: World,
    readonly origin: Origin | undefined,
    readonly args: List,
    readonly results: Merged = new Merged(world),
    readonly vertex: Vertex = world.vertex(),
    private readonly depth = 0,
  ) {}

  invoke(callees: Cell): this {
    callees.listen((callee) => this.reach(callee));
    return this;
  }

  reach(callee: Value): void {
    this.world.thingOf(callee)?.call(this);
  }

  /** A call that the callee makes in turn. With `DIRECT`, its results are this call's. */
  relay(callees: Cell, args: List, edge: number): Call {
    const { world } = this;
    const call = new Call(world, this.origin, args, undefined, undefined, this.depth + 1);
    this.vertex.link(call.vertex, edge);
    if (edge === DIRECT) this.results.include(call.results);
    // Waiting for the first callee keeps a table without `__call` from counting as a step.
    callees.listen((callee) => {
      if (this.depth >= DEEPEST_RELAY && typeof callee === "object" && !(callee instanceof LuaFunction))
        world.giveUp("it has a long chain of calls through tables or library functions", this.origin);
      call.reach(callee);
    });
    return call;
  }

  /** Its arguments after these. */
  withFirst(...cells: Cell[]): List {
    return new Written(this.world, cells, this.args);
  }

  gives(...cells: Cell[]): void {
    this.results.include(new Written(this.world, cells));
  }
}

export class LuaFunction extends Thing {
  readonly incoming: Merged;
  readonly returns: Merged;
  readonly vertex: Vertex;
  /** Stands for its operators and indexing, which may run metamethods. */
  readonly operations: Vertex;
  readonly tailCalls: Call[] = [];
  protected exposure = Exposure.Hidden;

  constructor(protected readonly world: World) {
    super();
    this.incoming = new Merged(world);
    this.returns = new Merged(world);
    this.vertex = world.vertex();
    this.operations = world.vertex();
  }

  override get kind(): number {
    return FUNCTION;
  }

  override call({ args, results, vertex }: Call): void {
    this.incoming.include(args);
    results.include(this.returns);
    vertex.link(this.vertex, DIRECT);
  }

  /** Unseen code can give functions a metatable. */
  override read(key: Key, into: Cell, by: Vertex): void {
    if (!this.world.assumptions.isOpen) return;
    this.expose(Exposure.Handed);
    this.world.outside.read(key, into, by);
  }

  override write(key: Key, value: Cell, by: Vertex): void {
    if (!this.world.assumptions.isOpen) return;
    this.expose(Exposure.Handed);
    this.world.outside.write(key, value, by);
  }

  override expose(exposure: Exposure): void {
    const { outside } = this.world;
    if (exposure <= this.exposure) return;
    if (this.exposure === Exposure.Hidden) {
      this.incoming.include(outside.anyValues);
      outside.hand(this.returns.all());
      outside.exposed.link(this.vertex, DIRECT | BY_JAVASCRIPT);
    }
    this.exposure = exposure;
    if (exposure === Exposure.Handed) outside.addHanded(this.vertex, this.returns);
  }

  override widen(): Thing {
    return this.world.anyFunction.add(this);
  }
}

/** Several functions as one, so that many calls of many functions need few links. */
export class FunctionGroup extends LuaFunction {
  private readonly members = new Set<Thing>();

  add(member: Thing): this {
    if (member === this || this.members.has(member)) return this;
    this.members.add(member);
    member.call(new Call(this.world, undefined, this.incoming, this.returns, this.vertex));
    return this;
  }

  override widen(): Thing {
    return this;
  }
}

export function isFunction(value: Value): boolean {
  return typeof value === "object" && value.kind === FUNCTION;
}

export function mayBeFunction(value: Value): boolean {
  return value === FOREIGN || isFunction(value);
}
