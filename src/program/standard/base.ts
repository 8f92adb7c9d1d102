// What the base functions do with their arguments.
import { BOOLEAN, FALSE, NIL, SMALL, STRING } from "../../standard/kinds";
import { eachField, eachThing, rawWrite, read, runHandlers } from "../operations";
import type { Call } from "../values/call";
import type { Cell } from "../values/cell";
import { YIELDS } from "../values/graph";
import { Rest, Written } from "../values/lists";
import { ANY_NAME, ITEM } from "../values/thing";
import type { World } from "../world";
import { behindBarrier, Builtin, giveAny, type Behaviour } from "./builtin";
import type { Standard } from "./index";

/** Every key and value of these tables, as `next` gives them. */
export function entriesOf(world: World, tables: Cell): [keys: Cell, values: Cell] {
  const [keys, values] = [world.cell(), world.cell()];
  eachThing(world, tables, (table) => {
    table.readKeys(keys);
    table.rawRead(ITEM, values);
    table.rawRead(ANY_NAME, values);
  });
  return [keys, values];
}

/** Runs `__tostring`, and gives what it may give. */
export function display(call: Call, values: Cell): Cell {
  const texts = call.world.cell().addKinds(STRING);
  runHandlers(call.world, "__tostring", [values], behindBarrier(call), texts);
  return texts;
}

export function getMetatable({ world, args }: Call): Cell {
  const metatables = world.cell().addKinds(NIL);
  eachThing(world, args.at(0), (owner) => owner.readMetatable(metatables));
  return metatables;
}

export function baseBehaviours(world: World, standard: Standard): Record<string, Behaviour> {
  /** A loop ends at the first nil, so its body never sees one. */
  const giveEntry = (call: Call, keys: Cell, values: Cell): void =>
    call.isStep ? call.gives(keys, world.filtered(values, ~NIL)) : call.gives(keys.addKinds(NIL), values);

  const ipairsStep = new Builtin(world, (call) => {
    const items = read(world, call.args.at(0), ITEM, world.cell().addKinds(NIL), behindBarrier(call));
    giveEntry(call, world.cell().addKinds(SMALL), items);
  });

  /** A metamethod's first three results replace the usual ones. */
  const iterate = (call: Call, event: string | undefined, iterator: Builtin, first: number): void => {
    const subject = call.args.at(0);
    call.gives(world.only(iterator), subject, world.constant(first));
    if (event === undefined) return;
    const edge = world.level === 54 ? YIELDS : 0;
    const handlers = world.cell();
    eachThing(world, subject, (owner) => {
      if (owner !== world.outside) return owner.metamethod(event)?.listen(handlers);
      world.outside.event(event).handlers.listen(handlers);
    });
    const { results } = call.relay(handlers, new Written(world, [subject]), edge);
    call.gives(results.at(0), results.at(1), results.at(2));
  };

  const protect = (call: Call, skipped: number): void => {
    const edge = world.sources.version === "5.1" ? 0 : YIELDS;
    const args = skipped === 2 && edge === 0 ? new Written(world, []) : new Rest(world, call.args, skipped);
    const { results } = call.relay(call.args.at(0), args, edge);
    call.results.include(new Written(world, [world.constant(BOOLEAN)], results));
    call.gives(world.constant(BOOLEAN), world.errors);
  };

  return {
    type: (call) => call.gives(world.constant(STRING)),
    tostring(call) {
      const texts = display(call, call.args.at(0));
      call.gives(world.level < 53 ? texts : world.constant(STRING));
    },
    print(call) {
      call.gives();
      if (world.level === 54) return void display(call, call.args.all());
      const converters = read(world, world.only(standard.globals), "tostring", world.cell(), behindBarrier(call));
      call.relay(converters, new Written(world, [call.args.all()]), 0);
    },
    select(call) {
      const rest = world.cell();
      let isPicked = false;
      call.args.at(0).listen((selector) => {
        if (selector === "#") return call.gives(world.constant(SMALL));
        if (isPicked) return;
        isPicked = true;
        if (typeof selector !== "number" || selector !== SMALL) rest.add(SMALL);
        new Rest(world, call.args, 1).all().listen(rest);
        giveAny(call, rest);
      });
    },
    error: (call) => call.args.at(0).listen(world.errors),
    assert(call) {
      call.args.at(1).listen(world.errors);
      const condition = world.filtered(call.args.at(0), ~(NIL | FALSE));
      call.results.include(new Written(world, [condition], new Rest(world, call.args, 1)));
    },
    pcall: (call) => protect(call, 1),
    xpcall(call) {
      protect(call, 2);
      call
        .relay(call.args.at(1), new Written(world, [world.errors]), 0)
        .results.at(0)
        .listen(world.errors);
    },
    next: (call) => giveEntry(call, ...entriesOf(world, call.args.at(0))),
    pairs(call) {
      const next = standard.function(standard.entries.get("")!.get("next")!);
      iterate(call, world.level >= 52 ? "__pairs" : undefined, next, NIL);
    },
    ipairs: (call) =>
      iterate(call, world.level === 52 || world.level === 53 ? "__ipairs" : undefined, ipairsStep, SMALL),
    getmetatable: (call) => call.gives(getMetatable(call)),
    setmetatable(call) {
      const [owners, metatables] = [call.args.at(0), call.args.at(1)];
      eachThing(world, owners, (owner) => owner.setMetatable(metatables));
      call.gives(world.filtered(owners, ~(NIL | BOOLEAN)));
    },
    rawget(call) {
      const values = world.cell();
      eachField(world, call.args.at(0), call.args.at(1), (owner, key) => owner.rawRead(key, values));
      call.gives(values.addKinds(NIL));
    },
    rawset(call) {
      rawWrite(world, call.args.at(0), call.args.at(1), call.args.at(2));
      call.gives(call.args.at(0));
    },
  };
}
