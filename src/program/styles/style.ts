// What the analysis of a class DSL must provide, and what the two have in common.
import { NIL, UNSEEN } from "../../standard/kinds";
import { isFunction, type Call } from "../values/call";
import type { Cell } from "../values/cell";
import { YIELDS } from "../values/graph";
import { Written, type List } from "../values/lists";
import { Table } from "../values/table";
import { Exposure, type Key, type Thing } from "../values/thing";
import type { World } from "../world";
import type { DslClass } from "./class";

const BUILT_IN_METHODS = ["Remove", "instanceof", "getClass", "clone"];

export abstract class Style {
  /** The fields of every instance. */
  readonly fields: Table;
  /** What is given to a class that is not known, and so may belong to any. */
  readonly common: Table;
  /** It has what every class has, with the methods of one name grouped. */
  abstract readonly anyClass: DslClass;
  /** Its classes can hold other things than methods, and instances inherit those too. */
  abstract readonly inheritsData: boolean;
  protected isExposed = false;

  constructor(protected readonly world: World) {
    this.fields = new Table(world);
    this.common = new Table(world);
  }

  /** The function that stands for the DSL's own file. */
  abstract readonly library: Thing;

  /** The members that serve as a metamethod. */
  protected abstract namesOfHandlers(event: string): string[];

  /** Adds what an instance has that no declaration shows. */
  abstract readInstance(key: Key, into: Cell, owner: DslClass): void;

  /** Exposes whatever else JavaScript reaches through a class. */
  protected abstract exposeRest(): void;

  protected add<Class extends DslClass>(added: Class): Class {
    const { classes } = this.world;
    added.own.keys.listen(this.anyClass.own.keys);
    added.own.onField((key, cell) =>
      cell.listen((value) => {
        const isMethod = isFunction(value) && classes.declares(key);
        this.anyClass.own.stored(key).add(isMethod ? classes.methodsNamed(key).add(value as Thing) : value);
      }),
    );
    return added;
  }

  addHandlers(event: string, handlers: Cell, owner: DslClass): void {
    // The border refuses a metamethod from JavaScript.
    for (const name of this.namesOfHandlers(event))
      this.world.filtered(owner.member(name), ~(NIL | UNSEEN), true, handlers);
  }

  /** Runs the member `name` of a new instance. */
  protected construct(call: Call, owner: DslClass, name: string, args: List): void {
    const { world } = this;
    const self = world.only(owner.instance);
    const constructors = world.storage();
    owner.instance.read(name, constructors, call.vertex);
    const relayed = call.relay(world.filtered(constructors, ~UNSEEN), new Written(world, [self], args), YIELDS);
    constructors.listen((value) => value === UNSEEN && world.outside.send(name, relayed));
    call.gives(self);
  }

  expose(): void {
    const { world } = this;
    if (this.isExposed) return;
    this.isExposed = true;
    this.fields.expose(Exposure.Handed);
    for (const table of [this.anyClass.own, this.common]) {
      table.onField((key, cell) => {
        const isMethod =
          (world.classes.declares(key) || BUILT_IN_METHODS.includes(key)) && !world.assumptions.isMeddled;
        world.outside.exposeField(key, cell, isMethod ? Exposure.Reachable : Exposure.Handed);
      });
    }
    if (world.assumptions.isMeddled) this.common.expose(Exposure.Handed);
    this.exposeRest();
  }

  /** Adds the handlers that a foreign value may have by being an instance. */
  addForeignHandlers(event: string, handlers: Cell): void {
    this.addHandlers(event, handlers, this.anyClass);
  }
}
