// Upvalues as `debug` sees them. Only a program that names one of its upvalue functions is compiled to have them.
import type { LuaFunction, Value } from "./values";

export interface Upvalue {
  value: Value;
}

interface Upvalues {
  names: string[];
  /** The function reads its upvalues from here, so replacing a cell joins it to another variable. */
  cells: Upvalue[];
}

type Exposed = LuaFunction & { upvalues?: Upvalues };

/** A view of a local variable, which its own function still uses directly. */
class LocalView {
  constructor(
    private readonly read: () => Value,
    private readonly write: (value: Value) => void,
  ) {}

  get value(): Value {
    return this.read();
  }

  set value(value: Value) {
    this.write(value);
  }
}

export function upvalue(read: () => Value, write: (value: Value) => void): Upvalue {
  return new LocalView(read, write);
}

export function withUpvalues(names: string[], cells: Upvalue[], make: (cells: Upvalue[]) => Exposed): LuaFunction {
  const made = make(cells);
  made.upvalues = { names, cells };
  return made;
}

export function upvaluesOf(subject: Exposed): Upvalues | undefined {
  return subject.upvalues;
}
