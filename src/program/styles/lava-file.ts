// The environment of a file that `loadClass` runs, and the declaration that it makes.
import { LAVA_KINDS, LAVA_WORDS } from "../../frontend/classes/lava/style";
import { FOREIGN, NIL, TABLE, UNSEEN } from "../../standard/kinds";
import { eachThing, read } from "../operations";
import { Builtin } from "../standard/builtin";
import { isFunction, type Call } from "../values/call";
import type { Cell } from "../values/cell";
import type { Vertex } from "../values/graph";
import { Table } from "../values/table";
import { ANY_NAME, Exposure, ITEM, Thing, type Key } from "../values/thing";
import type { World } from "../world";
import type { DslClass } from "./class";
import type { Lava } from "./lava";

export class ClassFile extends Thing {
  /** The callback of `finally`. */
  readonly whenLoaded: Cell;
  /** What the file assigns above its declaration stays its own. */
  private readonly early: Table;
  private readonly words = new Map<Key, Cell>();

  constructor(
    private readonly world: World,
    private readonly lava: Lava,
    private readonly owner: DslClass,
  ) {
    super();
    this.whenLoaded = world.cell();
    this.early = new Table(world);
  }

  private word(key: Key): Cell {
    if (!this.words.has(key)) this.words.set(key, this.makeWord(key));
    return this.words.get(key)!;
  }

  private makeWord(key: Key): Cell {
    const { world, lava } = this;
    world.reached.add(key);
    if (LAVA_KINDS.includes(key)) return lava.module.stored(key);
    if (key === "this") return world.only(this.owner);
    if (key === "super") return world.only(new Super(world, this.owner));
    if (key === "shared" || key === "super_shared") return world.only(lava.shared);
    return world.only(
      new Builtin(world, (call) => {
        const given = call.args.at(0);
        if (key === "finally") given.listen(this.whenLoaded);
        else if (key === "shared_block") copyFields(world, given, lava.shared);
        else given.listen((text) => this.addAccessor(key, text));
        call.gives();
      }),
    );
  }

  private addAccessor(word: string, text: unknown): void {
    const { world, owner } = this;
    if (typeof text !== "string") return world.meddle();
    const [name, member] = text.split("->").map((part) => part.trim());
    if (member === undefined) return;
    const getter = world.synthesise((self, _, by) => [read(world, self, member, world.cell(), by)]);
    const setter = world.synthesise((self, value, by) => {
      eachThing(world, self, (instance) => instance.write(member, value, by));
      return [];
    });
    if (word !== "setter") owner.own.rawWrite(`Get${name}`, world.only(getter));
    if (word !== "getter") owner.own.rawWrite(`Set${name}`, world.only(setter));
  }

  override read(key: Key, into: Cell, by: Vertex): void {
    this.early.contents(key).listen(into);
    for (const word of key === ANY_NAME ? LAVA_WORDS : [key])
      if (LAVA_WORDS.includes(word)) this.word(word).listen(into);
    this.world.standard.globals.read(key, into, by);
  }

  override rawRead(key: Key, into: Cell): void {
    this.early.rawRead(key, into);
  }

  /** A function becomes a method, and anything else a global. */
  override write(key: Key, value: Cell, by: Vertex): void {
    const { world } = this;
    const [methods, others] = [world.cell(), world.cell()];
    value.listen((each) => {
      if (isFunction(each) || each === FOREIGN) methods.add(each);
      if (!isFunction(each) || world.level === 51) others.add(each);
    });
    this.early.rawWrite(key, value);
    this.owner.own.rawWrite(key, methods);
    world.standard.globals.write(key, others, by);
  }

  override defineMethod(name: Key, method: Cell): void {
    this.owner.own.rawWrite(name, method);
  }

  override rawWrite(key: Key, value: Cell): void {
    this.early.rawWrite(key, value);
  }

  override addKeys(keys: Cell): void {
    this.early.addKeys(keys);
    this.world.standard.globals.addKeys(keys);
  }

  override readKeys(into: Cell): void {
    this.early.readKeys(into);
  }

  private refuse(): never {
    this.world.giveUp("a class file hands its environment on", undefined, true);
  }

  override readMetatable(): void {
    this.refuse();
  }

  override setMetatable(): void {
    this.refuse();
  }

  override expose(): void {
    this.refuse();
  }

  /** What `class "Name"` gives. */
  startLine(names: Cell): Thing {
    const { world, lava, owner } = this;
    world.classes.define(names, world.only(owner));
    const line = new Line(world, (call) => {
      copyFields(world, call.args.at(0), lava.fields);
      call.gives();
    });
    const clause = (name: string, apply: (argument: Cell) => void): void => {
      const step = (call: Call): void => {
        world.reached.add(name);
        apply(call.args.at(1));
        call.gives(world.only(line));
      };
      line.clauses.set(name, new Builtin(world, step, true));
    };
    const inherit = (parents: Cell): void => world.classes.find(parents, lava).listen(owner.parents);
    clause("namespace", (path) => world.classes.openNamespace(path));
    clause("from", (path) => world.classes.openNamespace(path));
    clause("extends", inherit);
    clause("mixin", inherit);
    clause("implements", () => {});
    clause("final", () => {});
    return line;
  }
}

/** lava copies and merges the tables among the values too, so those count as changed in unseen ways. */
function copyFields(world: World, sources: Cell, target: Table): void {
  eachThing(world, sources, (source) => {
    source.readKeys(target.keys);
    if (source instanceof Table) {
      source.onField((key, cell) => {
        cell.listen(target.stored(key));
        cell.listen((value) => value instanceof Table && world.later(() => value.expose(Exposure.Reachable)));
      });
    } else {
      for (const key of [ANY_NAME, ITEM]) source.rawRead(key, target.stored(key));
    }
  });
}

class Line extends Builtin {
  readonly clauses = new Map<Key, Thing>();

  override read(key: Key, into: Cell): void {
    for (const [name, clause] of this.clauses) if (key === name || key === ANY_NAME) into.add(clause);
    if (!this.clauses.has(key)) into.add(NIL);
  }

  override get kind(): number {
    return TABLE;
  }
}

/** The parent's table of methods. */
class Super extends Thing {
  constructor(
    private readonly world: World,
    private readonly owner: DslClass,
  ) {
    super();
  }

  override read(key: Key, into: Cell): void {
    this.rawRead(key, into);
  }

  override rawRead(key: Key, into: Cell): void {
    into.add(NIL);
    if (this.world.assumptions.isMeddled) into.add(UNSEEN);
    this.owner.inherit(key, into);
  }

  override write(key: Key, value: Cell): void {
    this.rawWrite(key, value);
  }

  override rawWrite(key: Key, value: Cell): void {
    this.world.meddle();
    this.world.outside.rawWrite(key, value);
  }

  override readKeys(into: Cell): void {
    this.owner.style.anyClass.own.readKeys(into);
  }

  override setMetatable(metatables: Cell): void {
    this.owner.setMetatable(metatables);
  }

  override expose(): void {
    this.world.meddle();
  }
}
