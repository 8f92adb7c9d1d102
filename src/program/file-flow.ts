// Reads one file's instructions, and connects its cells as they say.
import {
  CHUNK_VARARGS,
  EXTENDS,
  Fixed,
  IS_TAIL,
  NO_LIST,
  Op,
  PASSES_SELF,
  type Flows,
} from "../frontend/summary/instructions";
import { FALSE, FLOAT, FOREIGN, INTEGER, LISTED, NIL, SMALL, TRUE, UNSEEN } from "../standard/kinds";
import { eachThing, operate, rawWrite, read, runHandlers, write } from "./operations";
import type { ProgramFile } from "./sources";
import { Call, LuaFunction } from "./values/call";
import type { Cell } from "./values/cell";
import { DIRECT, YIELDS } from "./values/graph";
import { Rest, Written, type List } from "./values/lists";
import { Table } from "./values/table";
import { ITEM, type Key } from "./values/thing";
import type { World } from "./world";

/** A call or a generic `for` that stands in the file. */
export interface Site {
  call: Call;
  callees: Cell;
  /** The owner of a field that is called. */
  subject?: Cell;
  /** Its path names a class, and nothing but a class is ever called. */
  isConstruction: boolean;
  /** What a generic `for` closes at its end. */
  closed?: Cell;
}

/** A read or a store whose key is not a constant string. */
export interface KeyedAccess {
  owners: Cell;
  keys: Cell;
  isStore: boolean;
}

const FIXED_KINDS = [NIL, FALSE, TRUE, SMALL, INTEGER, FLOAT, LISTED];

export class FileFlow {
  readonly flows: Flows;
  readonly chunk: LuaFunction;
  readonly cells: (Cell | undefined)[];
  readonly sites: Site[] = [];
  readonly keyedAccesses: KeyedAccess[] = [];
  /** By their cells. */
  readonly functions = new Map<number, LuaFunction>();
  /** The files that its calls can load. */
  readonly loads = new Set<ProgramFile>();
  private readonly lists: List[] = [];
  private readonly texts: (string | undefined)[] = [];
  private readonly outer: LuaFunction[] = [];
  private current: LuaFunction;
  private position = 0;

  constructor(
    private readonly world: World,
    readonly file: ProgramFile,
  ) {
    this.flows = file.summary!.flows;
    this.cells = new Array(this.flows.cellCount);
    FIXED_KINDS.forEach((kind, id) => (this.cells[id] = world.constant(kind)));
    this.current = this.chunk = this.newFunction();
    this.lists[CHUNK_VARARGS] = new Rest(world, this.chunk.incoming, 0);
  }

  get environment(): Cell {
    return this.cellAt(Fixed.Environment);
  }

  connect(): void {
    while (this.position < this.flows.code.length) this.step(this.next());
  }

  private next(): number {
    return this.flows.code[this.position++];
  }

  private cellAt(id: number): Cell {
    return (this.cells[id] ??= this.world.cell());
  }

  private cell(): Cell {
    return this.cellAt(this.next());
  }

  private name(): string {
    return this.flows.strings[this.next()];
  }

  private field(isStore: boolean): [owners: Cell, key: Cell | Key] {
    const [owners, id] = [this.cell(), this.next()];
    const name = this.texts[id];
    if (name === undefined) this.keyedAccesses.push({ owners, keys: this.cellAt(id), isStore });
    return [owners, name ?? (id === Fixed.Small ? ITEM : this.cellAt(id))];
  }

  private values(first?: Cell): Written {
    const cells = first ? [first] : [];
    for (let count = this.next(); count > 0; count--) cells.push(this.cell());
    const tail = this.next();
    return new Written(this.world, cells, tail === NO_LIST ? undefined : this.lists[tail]);
  }

  private newFunction(): LuaFunction {
    const made = new LuaFunction(this.world);
    made.vertex.link(made.operations, this.world.hookEdge);
    return made;
  }

  private step(op: Op): void {
    const { world } = this;
    const { operations } = this.current;
    switch (op) {
      case Op.String: {
        const id = this.next();
        return void (this.cells[id] = world.only((this.texts[id] = this.name())));
      }
      case Op.Flow: {
        const to = this.cell();
        return this.cell().listen(to);
      }
      case Op.Filter: {
        const to = this.cell();
        return void world.filtered(this.cell(), this.next(), this.next() === 1, to);
      }
      case Op.Table: {
        const cell = this.cell();
        const names: string[] = [];
        for (let count = this.next(); count > 0; count--) names.push(this.name());
        return cell.add(new Table(world, names));
      }
      case Op.Initialise:
        return rawWrite(world, ...this.field(true), this.cell());
      case Op.Append: {
        const table = this.cell();
        const values = this.values();
        values.observe();
        for (const cell of values.cells) (table.values[0] as Table).rawWrite(ITEM, cell);
        return rawWrite(world, table, ITEM, values.tail?.all() ?? world.constant(0));
      }
      case Op.Function:
        return this.startFunction();
      case Op.End:
        return void (this.current = this.outer.pop()!);
      case Op.Return:
        return this.current.returns.include(this.values());
      case Op.Get: {
        const into = this.cell();
        return void read(world, ...this.field(false), into, operations);
      }
      case Op.Set:
        return write(world, ...this.field(true), this.cell(), operations);
      case Op.Method: {
        const [environments, name, method] = [this.cell(), this.name(), this.cell()];
        return eachThing(world, environments, (environment) => environment.defineMethod(name, method, operations));
      }
      case Op.Call:
      case Op.Send:
        return this.call(op);
      case Op.Loop:
        return this.loop();
      case Op.Pick: {
        const id = this.next();
        return void (this.cells[id] = this.lists[this.next()].at(this.next()));
      }
      case Op.Operate: {
        const into = this.cell();
        return operate(world, this.name(), this.cell(), this.cell(), into, operations);
      }
      case Op.Close:
        return this.close(this.cell());
    }
  }

  private startFunction(): void {
    const id = this.next();
    const made = this.newFunction();
    const varargs = this.next();
    const count = this.next();
    this.cellAt(id).add(made);
    this.functions.set(id, made);
    for (let i = 0; i < count; i++) this.cells[this.next()] = made.incoming.at(i);
    this.lists[varargs] = new Rest(this.world, made.incoming, count);
    this.outer.push(this.current);
    this.current = made;
  }

  /** Closing is a call of its own, which a twin makes whether or not its operators can yield. */
  private close(value: Cell): void {
    runHandlers(this.world, "__close", [value, this.world.errors], this.current.vertex);
  }

  private addSite(id: number, call: Call, callees: Cell, edge: number): Site {
    this.current.vertex.link(call.vertex, edge);
    this.lists[id] = call.results;
    return (this.sites[id] = { call, callees, isConstruction: false });
  }

  private call(op: Op): void {
    const { world, current: caller } = this;
    const [id, flags, label] = [this.next(), this.next(), this.name() as string | undefined];
    const [path, extended] = flags & EXTENDS ? [undefined, label] : [label, undefined];
    const subject = this.cell();
    const name = op === Op.Send ? this.name() : undefined;
    const passesSelf = (flags & PASSES_SELF) !== 0;
    const args = this.values(passesSelf ? subject : undefined);
    const call = new Call(world, { file: this, offset: this.flows.offsets[id], caller, path, extended }, args);
    const callees = name === undefined ? subject : read(world, subject, name, world.storage(), caller.operations);
    const site = this.addSite(id, call, callees, flags & IS_TAIL ? DIRECT : YIELDS);
    site.subject = subject;
    if (flags & IS_TAIL) caller.tailCalls.push(call);
    site.isConstruction =
      path !== undefined &&
      world.classes.isConstruction(path, passesSelf ? name : undefined) &&
      !this.file.summary!.globalsWritten.includes(path.split(".", 1)[0]);
    const distrust = (): void => {
      if (site.isConstruction && callees.kinds & (FOREIGN | UNSEEN)) world.outside.call(call);
      site.isConstruction = false;
    };
    if (site.isConstruction) this.environment.listen((table) => !world.classes.readsGlobals(table) && distrust());
    if (name === "GetInstances") subject.listen((owner) => owner === FOREIGN && world.classes.listForeign(path));
    callees.listen((callee) => {
      if (callee === FOREIGN || callee === UNSEEN) {
        if (site.isConstruction) world.outside.construct(call);
        else if (callee === UNSEEN) world.outside.send(name!, call);
        else world.outside.call(call);
        return;
      }
      if (callee !== NIL && !(typeof callee === "object" && callee.constructs)) distrust();
      call.reach(callee);
    });
  }

  private loop(): void {
    const { world } = this;
    const [id, start] = [this.next(), this.values()];
    const control = world.cell();
    const origin = { file: this, offset: this.flows.offsets[id], caller: this.current };
    const call = new Call(world, origin, new Written(world, [start.at(1), control]));
    call.isStep = true;
    start.at(2).listen(control);
    world.filtered(call.results.at(0), ~NIL, true, control);
    const site = this.addSite(id, call.invoke(start.at(0)), start.at(0), world.hookEdge);
    if (world.level === 54) this.close((site.closed = start.at(3)));
  }
}
