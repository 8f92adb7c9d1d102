// The functions of `table`, `string`, `math`, `os`, `utf8` and `debug` that keep values or call back.
import { BOOLEAN, FLOAT, INTEGER, NIL, NUMBER, SMALL, STRING } from "../../standard/kinds";
import { operate, read, runHandlers, write } from "../operations";
import type { Call } from "../values/call";
import type { Cell } from "../values/cell";
import { Repeated, Written } from "../values/lists";
import { Table } from "../values/table";
import { ANY_NAME, ITEM, type Key } from "../values/thing";
import type { World } from "../world";
import { entriesOf, getMetatable } from "./base";
import { behindBarrier, Builtin, giveAny, Library, type Behaviour } from "./builtin";
import { constantBehaviours } from "./constants";
import type { Standard } from "./index";

const CAPTURE = NIL | SMALL | STRING;
const TIME_FIELDS = "year month day hour min sec wday yday isdst".split(" ");

export function libraryBehaviours(world: World, standard: Standard): Record<string, Behaviour> {
  const constant = (kinds: number): Cell => world.constant(kinds);
  const iterator = (kinds: number): Cell => world.only(new Builtin(world, (call) => giveAny(call, constant(kinds))));

  function itemsOf(call: Call, list = call.args.at(0)): Cell {
    const by = behindBarrier(call);
    runHandlers(world, "__len", [list, list], by);
    return read(world, list, ITEM, world.cell(), by);
  }

  /** Moving items about takes the same steps as assigning them. */
  function store(call: Call, list: Cell, ...values: Cell[]): void {
    for (const value of values) write(world, list, ITEM, value, behindBarrier(call));
  }

  function unpack(call: Call): void {
    standard.spreadsLists = true;
    giveAny(call, itemsOf(call));
  }

  /** With a range, it gives a value for each position in it. */
  function codes(call: Call): void {
    call.args.at(2).listen((last) => (standard.spreadsLists ||= last !== NIL));
    giveAny(call, constant(SMALL));
  }

  function visit(call: Call): void {
    const [keys, values] = entriesOf(world, call.args.at(0));
    giveAny(call, call.relay(call.args.at(1), new Written(world, [keys.addKinds(SMALL), values]), 0).results.at(0));
  }

  function extreme(call: Call): void {
    if (world.level < 53) return call.gives(constant(FLOAT));
    const candidates = call.args.all();
    operate(world, "__lt", candidates, candidates, world.cell(), behindBarrier(call));
    call.gives(candidates);
  }

  function record(names: readonly Key[], kinds: number): Table {
    const table = new Table(world);
    for (const name of names) table.rawWrite(name, constant(kinds));
    return table;
  }

  const onConstants = constantBehaviours(world);
  const gmatch: Behaviour = (call) => call.gives(iterator(CAPTURE));

  return {
    unpack,
    "table.unpack": unpack,
    "table.foreach": visit,
    "table.foreachi": visit,
    "table.concat": (call) => (itemsOf(call), call.gives(constant(STRING))),
    "table.insert"(call) {
      const { args } = call;
      const hasPosition = args instanceof Written && args.cells.length >= 3;
      store(call, args.at(0), itemsOf(call), args.at(2), ...(hasPosition ? [] : [args.at(1)]));
      call.gives();
    },
    "table.remove"(call) {
      const items = itemsOf(call).addKinds(NIL);
      store(call, call.args.at(0), items);
      giveAny(call, items);
    },
    "table.move"(call) {
      const targets = world.filtered(call.args.at(4), ~NIL);
      call.args.at(0).listen(targets);
      store(call, targets, itemsOf(call));
      call.gives(targets);
    },
    "table.pack"(call) {
      const table = record(["n"], SMALL);
      table.rawWrite(ITEM, call.args.all());
      table.addKeys(constant(INTEGER));
      call.gives(world.only(table));
    },
    "table.sort"(call) {
      const items = itemsOf(call);
      store(call, call.args.at(0), items);
      call.relay(call.args.at(1), new Written(world, [items, items]), 0);
      operate(world, "__lt", items, items, world.cell(), behindBarrier(call));
      call.gives();
    },
    "string.byte": codes,
    "utf8.codepoint": codes,
    "utf8.codes": (call) => call.gives(iterator(INTEGER), call.args.at(0), constant(SMALL)),
    ...onConstants,
    "string.gmatch": gmatch,
    "string.gfind": gmatch,
    "string.gsub"(call) {
      const replacements = call.args.at(2);
      const tables = world.cell();
      replacements.listen((value) => (typeof value === "string" || value === STRING ? undefined : tables.add(value)));
      call.relay(tables, new Repeated(world, constant(CAPTURE)), 0);
      for (const key of [ANY_NAME, ITEM]) read(world, tables, key, world.cell(), behindBarrier(call));
      onConstants["string.gsub"](call);
    },
    "string.dump": (call) => call.gives(constant(STRING)),
    "math.max": extreme,
    "math.min": extreme,
    "os.date"(call) {
      const result = world.cell().addKinds(NIL | STRING);
      result.add(record(TIME_FIELDS, INTEGER | BOOLEAN));
      call.gives(result);
    },
    "os.time"(call) {
      const by = behindBarrier(call);
      for (const name of TIME_FIELDS) {
        read(world, call.args.at(0), name, world.cell(), by);
        write(world, call.args.at(0), name, constant(INTEGER | BOOLEAN), by);
      }
      call.gives(constant(NIL | NUMBER));
    },
    "debug.getmetatable": (call) => call.gives(getMetatable(call)),
    "debug.traceback": (call) => (
      call.gives(constant(STRING)),
      call.gives(call.args.at(0)),
      call.gives(call.args.at(1))
    ),
    "debug.getinfo"(call) {
      const plain = NIL | BOOLEAN | NUMBER | STRING;
      const info = new Library(world, ["func"], (name, cell) => {
        if (name === "func") world.giveUp("debug.getinfo can give any function", call.origin);
        cell.addKinds(plain);
        if (name === "activelines") cell.add(record([ITEM], plain));
      });
      info.addKeys(constant(STRING));
      giveAny(call, world.only(info));
    },
  };
}
