// A class that is made of plain tables: by `setmetatable`, or by a library. Recognising one only chooses the form of
// its code and its exports. The runtime checks each guess.
import type * as Lua from "../../ast";
import type { Library, MemberModel, MethodModel, StyleName } from "../model";
import type { Candidate } from "./candidates";

/** That of the `setmetatable` idiom, and of the classes that a function of the project makes. */
export const OWN_STYLE = "setmetatable";

export interface TableMethod extends MethodModel {
  /** The block of the statement that defines it. Undefined for a field of a table constructor. */
  block?: Lua.Statement[];
}

export interface TableClass {
  /** The one given to the library, or else its variable's. */
  name: string;
  /** The statement or table field that declares it. */
  statement: Lua.Node;
  target: Lua.Expression;
  value: Lua.Expression;
  /** What is called to make it, or the class that it extends by a method. Undefined for the `setmetatable` idiom. */
  madeBy?: Lua.Expression;
  /** Set if that is known to be a function of the project's own. */
  helper?: Helper;
  /** That function is given more than a name, a parent and a table of members. */
  hasOtherArguments?: boolean;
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

/** What a function that makes classes gives each of them. */
export interface Helper {
  maker?: { name: string; takesClass: boolean };
  /** The method that gets the arguments of a new instance. */
  initialiser?: string;
  members: { name: string; isFunction: boolean }[];
  isCallable: boolean;
  isOwnIndex: boolean;
  /** It gives out an `__index` function. */
  isOpen: boolean;
  /** Called as a method, it makes a subclass of its owner. */
  extendsSelf: boolean;
}

/** What the whole program shows of a table. */
export interface Verdict {
  /** Undefined if the call that gives it makes no class. */
  style?: StyleName;
  helper?: Helper;
  /** What that call is made on, or one of its arguments. A library's own grammar needs neither. */
  parent?: "subject" | number;
}

/** By the positions of a file's candidates. */
export type Verdicts = Record<number, Verdict | undefined>;

/** A table that has methods, but is not taken for a class. */
export interface Refusal {
  name: string;
  range: [number, number];
  reason: "redefined" | "no instances" | "nested";
}

export interface TableClasses {
  classes: TableClass[];
  refusals: Refusal[];
  /** These and the tables that it gives as an `__index` are for the whole program to judge. */
  candidates: Candidate[];
  indexes: Lua.Expression[];
  /** The file is a copy of this library. */
  library?: Library;
}
