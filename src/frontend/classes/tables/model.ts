// A class that is made of plain tables: by `setmetatable`, or by a library. Recognising one only chooses the form of
// its code and its exports. The runtime checks each guess.
import type * as Lua from "../../ast";
import type { Library, MemberModel, MethodModel } from "../model";

export interface TableMethod extends MethodModel {
  /** The block of the statement that defines it. Undefined for a field of a table constructor. */
  block?: Lua.Statement[];
}

export interface TableClass {
  /** The one given to the library, or else its variable's. */
  name: string;
  statement: Lua.Statement;
  target: Lua.Expression;
  value: Lua.Expression;
  /** What is called to make it, or the class that it extends by a method. Undefined for the `setmetatable` idiom. */
  madeBy?: Lua.Expression;
  parent?: Lua.Expression;
  mixins: Lua.Expression[];
  methods: TableMethod[];
  members: MemberModel[];
  /** What it has under `static`, as middleclass keeps it. */
  statics: MemberModel[];
  /** The function that makes an instance. It is named `__call` if calling the class does. */
  maker?: MethodModel & { takesClass: boolean };
  /** Its own metatable is seen to have `__call`. */
  isCallable?: boolean;
  isExported: boolean;
}

/** A table that has methods, but is not taken for a class. */
export interface Refusal {
  name: string;
  range: [number, number];
  reason: "redefined" | "no instances" | "nested";
}

export interface TableClasses {
  classes: TableClass[];
  refusals: Refusal[];
  /** The file is a copy of this library. */
  library?: Library;
}
