// A table or a function, as the analysis sees it: one thing stands for all that one place in the program makes.
import { NIL, TABLE } from "../../standard/kinds";
import type { Call } from "./call";
import type { Cell } from "./cell";
import type { Vertex } from "./graph";

/** A field's name, or one of the two below, which no string of bytes can spell. */
export type Key = string;
/** A string that is not known. */
export const ANY_NAME: Key = "\u0100";
/** Any key that is not a string. */
export const ITEM: Key = "\u0101";

/** How far a thing is in JavaScript's hands. */
export const enum Exposure {
  Hidden,
  /** JavaScript can call it or change it where it stands, as it can a class's method. */
  Reachable,
  /** JavaScript has it as a value, and may put it anywhere. */
  Handed,
}

/** By default an operation raises an error, and so gives nothing. `by` is the vertex that it runs under. */
export abstract class Thing {
  get kind(): number {
    return TABLE;
  }

  /** Calling it makes an instance of a class. */
  get constructs(): boolean {
    return false;
  }

  read(_key: Key, _into: Cell, _by: Vertex): void {}

  write(_key: Key, _value: Cell, _by: Vertex): void {}

  /** A write that follows a lava declaration, to the file's environment. */
  defineMethod(name: Key, method: Cell, by: Vertex): void {
    this.write(name, method, by);
  }

  rawRead(_key: Key, _into: Cell): void {}

  rawWrite(_key: Key, _value: Cell): void {}

  /** Notes keys that are stored, or gives those that are. */
  addKeys(_keys: Cell): void {}

  readKeys(_into: Cell): void {}

  call(_call: Call): void {}

  /** Undefined if it can have none. */
  metamethod(_event: string): Cell | undefined {
    return undefined;
  }

  readMetatable(into: Cell): void {
    into.add(NIL);
  }

  setMetatable(_metatable: Cell): void {}

  expose(_exposure: Exposure): void {}

  /** What stands for it in a cell that is full. */
  widen(): Thing {
    return this;
  }

  /** Whether its JavaScript property alone gives what reading the field does. Ask once the analysis is done. */
  readsPlainly(_name: string): boolean {
    return false;
  }

  writesPlainly(): boolean {
    return false;
  }
}
