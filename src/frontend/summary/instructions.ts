// How values move in one file, as a flat list of numbers that outlives the file's tree.
//
// A `cell` holds the values of an expression or a variable. A `list` holds a call's results or a function's varargs.
// `values` is a count, that many cells, and then a list that follows them or NO_LIST. A `name` is a place in `strings`.

export const enum Op {
  /** cell, name */
  String,
  /** to, from */
  Flow,
  /** to, from, the kinds that pass, whether other values pass */
  Filter,
  /** cell, a count, and that many names which the constructor always sets */
  Table,
  /** table, key, value */
  Initialise,
  /** table, values */
  Append,
  /** cell, the list of its varargs, a count, and that many parameters. Its body follows, up to `End`. */
  Function,
  End,
  /** values */
  Return,
  /** cell, owner, key */
  Get,
  /** owner, key, value */
  Set,
  /** environment, name, function: a global assignment that follows a lava declaration */
  Method,
  /** list, flags, path, callee, values */
  Call,
  /** list, flags, path, owner, name, values */
  Send,
  /** list, values: the steps of a generic `for` */
  Loop,
  /** cell, list, position */
  Pick,
  /** cell, name of the event, left, right */
  Operate,
  /** value */
  Close,
}

export const NO_LIST = -1;
export const NO_NAME = -1;

/** The flags of a call. */
export const IS_TAIL = 1;
export const PASSES_SELF = 2;
/** Its path is the name of the class that lua-class's `extends` gives parents. */
export const EXTENDS = 4;

/** The cells that every file starts with. */
export const enum Fixed {
  Nil,
  False,
  True,
  Small,
  Integer,
  Float,
  Listed,
  Environment,
  Count,
}

/** The list of the file's own `...`. */
export const CHUNK_VARARGS = 0;

/** Stands for the event of a numeric `for`, which has no metamethod. */
export const COUNTING = "for";

export interface Flows {
  code: Int32Array;
  strings: string[];
  /** Where each call or loop stands, by its list. */
  offsets: Int32Array;
  cellCount: number;
}

/** `strings` has each of these that the file spells, even among data that it does not list. */
export const LIFETIME_NAMES = ["__gc", "__mode", "__GC", "OnRemove"];
