// A snapshot: plain data, with what that cannot say under one key of each object. docs/embedding.md describes it.

export const VERSION = 1;
export const NOTES = "$lua";

/** A whole float, or the name of a number that JSON would turn into null. */
export type Mark = number | string;

export interface Positions {
  [position: number]: Mark | Positions;
}

/** For a list and the lists within it. `at` is there if some value is not of one kind throughout. */
export interface ListFloats {
  values: Mark[];
  at?: Positions;
}

/** By key. */
export type Floats = Record<string, true | string | ListFloats>;

/** Where the program keeps a table: at `path` from the result of `file`, or else from the globals. */
export interface Place {
  file?: string;
  path: string[];
}

/** A table of the program, or a metatable that is made of such tables and of primitives. */
export type Reference = Place | { fields: Record<string, Place | string | boolean> };

export interface Notes {
  /** On the root. */
  version?: number;
  /** The full name of an instance's class. */
  class?: string;
  metatable?: Reference;
  /** The object stands for a class of the program. */
  is?: Place;
  floats?: Floats;
  /** The names that spell a number but are strings, or true for all. */
  stringKeys?: true | string[];
  /** The class's members that were nil. Any other that is missing is newer than the snapshot. */
  nil?: string[];
  /** Keys and values in turn, for the keys that no name can stand for. Its floats are under NOTES. */
  entries?: unknown[];
}

export type Saved = Record<string, unknown> & { [NOTES]?: Notes };

/** What the API is told about the program. */
export interface Sources {
  /** Each file's path, and the full names of the classes that it declares. */
  files: [path: string, ...classes: string[]][];
  /** Runs a file once, as importing it does. */
  load(path: string): unknown;
}

/** How a value was reached, for errors. */
export interface Trail {
  parent: Trail | undefined;
  step: string;
}

export function spellsNumber(name: string): boolean {
  return name !== "NaN" && String(Number(name)) === name;
}

export function stepTo(parent: Trail, key: unknown): Trail {
  const isName = typeof key === "string" && /^[A-Za-z_]\w*$/.test(key);
  const text = typeof key === "string" ? JSON.stringify(key) : typeof key === "object" ? "<table>" : String(key);
  return { parent, step: isName ? `.${key}` : `[${text}]` };
}

export function pathOf(trail: Trail): string {
  let path = "";
  for (let at: Trail | undefined = trail; at; at = at.parent) path = at.step + path;
  return path;
}
