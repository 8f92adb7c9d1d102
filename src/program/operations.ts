// Indexing and the operators, for whatever values their operands turn out to have.
import { COUNTING } from "../frontend/summary/instructions";
import { BOOLEAN, FLOAT, FOREIGN, INTEGER, NIL, NUMBER, SMALL, STRING, TABLE, TEXT, UNSEEN } from "../standard/kinds";
import { Call } from "./values/call";
import type { Cell, Value } from "./values/cell";
import { YIELDS, type Vertex } from "./values/graph";
import { Written } from "./values/lists";
import { ANY_NAME, ITEM, type Key, type Thing } from "./values/thing";
import type { World } from "./world";

const LONGEST_CONSTANT = 2000;
const COMPARISONS: ReadonlySet<string> = new Set(["__eq", "__lt", "__le"]);
const FLOAT_EVENTS: ReadonlySet<string> = new Set(["__div", "__pow"]);
const BITWISE_EVENTS: ReadonlySet<string> = new Set(["__band", "__bor", "__bxor", "__shl", "__shr", "__bnot"]);

export function eachThing(world: World, cell: Cell, visit: (thing: Thing) => void): void {
  let hasString = false;
  cell.listen((value) => {
    if (typeof value === "string" && hasString) return;
    hasString ||= typeof value === "string";
    const thing = world.thingOf(value);
    if (thing) visit(thing);
  });
}

/** Visits each pair of an owner and a key. A key that is a cell is computed. */
export function eachField(world: World, owners: Cell, key: Cell | Key, visit: (owner: Thing, key: Key) => void): void {
  if (typeof key === "string") return eachThing(world, owners, (owner) => visit(owner, key));
  const keys = new Set<Key>();
  const things: Thing[] = [];
  const addKey = (added: Key): void => {
    if (keys.has(added)) return;
    keys.add(added);
    if (added === ITEM) world.noteKeys(key);
    for (const owner of things) visit(owner, added);
  };
  key.listen((value) => {
    if (typeof value === "string") return addKey(value);
    if (typeof value === "number" && value & (TEXT | FOREIGN)) addKey(ANY_NAME);
    if (typeof value === "object" || !(value & TEXT)) addKey(ITEM);
  });
  eachThing(world, owners, (owner) => {
    // A foreign owner's metamethods see the key.
    if (owner === world.outside) world.outside.hand(key);
    things.push(owner);
    for (const each of [...keys]) visit(owner, each);
  });
}

export function read(world: World, owners: Cell, key: Cell | Key, into: Cell, by: Vertex): Cell {
  eachField(world, owners, key, (owner, each) => owner.read(each, into, by));
  return into;
}

export function write(world: World, owners: Cell, key: Cell | Key, value: Cell, by: Vertex): void {
  eachField(world, owners, key, (owner, each) => owner.write(each, value, by));
  addKeys(world, owners, key);
}

export function rawWrite(world: World, owners: Cell, key: Cell | Key, value: Cell): void {
  eachField(world, owners, key, (owner, each) => owner.rawWrite(each, value));
  addKeys(world, owners, key);
}

function addKeys(world: World, owners: Cell, key: Cell | Key): void {
  if (typeof key === "string" && key !== ITEM) return;
  eachThing(world, owners, (owner) => owner.addKeys(key === ITEM ? world.constant(INTEGER) : (key as Cell)));
}

/** Runs the operands' metamethods for an event, and gives their first results. */
export function runHandlers(world: World, event: string, operands: Cell[], by: Vertex, into?: Cell): void {
  let call: Call | undefined;
  let isForeign = false;
  const visit = (value: Value): void => {
    if (typeof value === "number" && value & (NUMBER | NIL | BOOLEAN) && !world.assumptions.isOpen) return;
    // Numbers have their operators whatever unseen code does.
    if (typeof value === "number" && value & NUMBER && event !== "__len") return;
    const thing =
      world.assumptions.isOpen && typeof value === "object" && value.kind !== TABLE
        ? world.outside
        : world.thingOf(value);
    if (thing !== world.outside) return thing?.metamethod(event)?.listen(runHandler);
    if (isForeign) return;
    isForeign = true;
    const { vertex, handlers } = world.outside.event(event);
    by.link(vertex, YIELDS);
    handlers.listen(() => {
      into?.add(FOREIGN);
      for (const operand of operands) world.outside.hand(operand);
    });
  };
  const runHandler = (handler: Value): void => {
    if (!call) {
      call = new Call(world, undefined, new Written(world, operands));
      by.link(call.vertex, YIELDS);
      if (into) call.results.at(0).listen(into);
    }
    call.reach(handler);
  };
  const isPlainText = event === "__len" || event === "__eq";
  const listener = isPlainText ? (value: Value): void => (isText(value) ? undefined : visit(value)) : visit;
  for (let i = 0; i < operands.length; i++) if (operands.indexOf(operands[i]) === i) operands[i].listen(listener);
}

function isText(value: Value): boolean {
  return typeof value === "string" || (typeof value === "number" && (value & TEXT) !== 0);
}

/** The kinds of number that a value can count as. */
function numbersOf(value: Value): number {
  if (typeof value === "object") return 0;
  if (isText(value) || value === FOREIGN || value === UNSEEN) return INTEGER | FLOAT;
  return value === SMALL ? INTEGER : (value as number) & NUMBER;
}

export function operate(world: World, event: string, left: Cell, right: Cell, into: Cell, by: Vertex): void {
  if (event === "not") return void into.addKinds(BOOLEAN);
  if (COMPARISONS.has(event)) {
    into.addKinds(BOOLEAN);
    if (event === "__eq" && (isLiteral(left) || isLiteral(right))) return;
    // `a > b` swaps the operands, and `a <= b` may ask `b < a`.
    for (const each of event === "__le" ? [event, "__lt"] : [event]) {
      runHandlers(world, each, [left, right], by);
      if (event !== "__eq") runHandlers(world, each, [right, left], by);
    }
    return;
  }
  if (event !== COUNTING) runHandlers(world, event, [left, right], by, into);
  if (event === "__concat") return concatenate(world, left, right, into);
  if (event === "__len") return into.add(SMALL);
  if (FLOAT_EVENTS.has(event)) return into.add(FLOAT);
  if (BITWISE_EVENTS.has(event)) return into.add(INTEGER);
  let [first, second] = [0, 0];
  const update = (): void => {
    if (first & second & INTEGER) into.add(INTEGER);
    if (first && second && (first | second) & FLOAT) into.add(FLOAT);
  };
  left.listen((value) => ((first |= numbersOf(value)), update()));
  right.listen((value) => ((second |= numbersOf(value)), update()));
}

function isLiteral({ isConstant, kinds, values }: Cell): boolean {
  return isConstant && !(kinds & FOREIGN) && typeof values[0] !== "object";
}

function concatenate(world: World, left: Cell, right: Cell, into: Cell): void {
  const [heads, tails]: string[][] = [[], []];
  const join = (head: string, tail: string): void => {
    if (into.kinds & STRING) return;
    const text = head + tail;
    world.noteString(text);
    // Past the limit, the cell would take these for the program's own constants.
    into.add(text.length > LONGEST_CONSTANT || heads.length * tails.length >= world.agenda.mostStrings ? STRING : text);
  };
  const isPiece = (value: Value): boolean => typeof value === "number" && (value & (TEXT | NUMBER | FOREIGN)) !== 0;
  left.listen((value) => {
    if (isPiece(value)) into.add(STRING);
    if (typeof value === "string" && heads.push(value)) for (const tail of tails) join(value, tail);
  });
  right.listen((value) => {
    if (isPiece(value)) into.add(STRING);
    if (typeof value === "string" && tails.push(value)) for (const head of heads) join(head, value);
  });
}
