// Upvalues as `debug` sees them. Only a file that names one of its upvalue functions is compiled to have them.
import type { LuaFunction, Value } from "./values";

export interface Upvalue {
  value: Value;
}

/** The function reads its upvalues from `cells`, so replacing one there joins it to another variable. */
export const upvaluesOf = /* @__PURE__ */ new WeakMap<LuaFunction, { names: string[]; cells: Upvalue[] }>();

/** A view of a local variable, which its own function still uses directly. */
export function upvalue(get: () => Value, set: (value: Value) => void): Upvalue {
  return Object.defineProperty({} as Upvalue, "value", { get, set });
}

export function withUpvalues(names: string[], cells: Upvalue[], make: (cells: Upvalue[]) => LuaFunction): LuaFunction {
  const made = make(cells);
  upvaluesOf.set(made, { names, cells });
  return made;
}
