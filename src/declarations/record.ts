// What is kept of a file once its tree is gone. It is plain data. Names are Lua bytes, and the rest is Unicode.
import type { ClassOutline, Link, TableOutline, Term } from "../program/hierarchy";
import type { Type } from "./type";

export interface Generic {
  name: string;
  constraint?: Type;
}

export interface Parameter {
  name: string;
  type: Type;
  isOptional: boolean;
  isRest: boolean;
}

export interface Signature {
  generics: Generic[];
  /** Without `self`. */
  parameters: Parameter[];
  result: Type;
  /** Whether any of it comes from annotations. */
  isAnnotated: boolean;
  /** From `---@overload`. */
  overloads?: Signature[];
}

/** A function if it has a signature, and otherwise a field. */
export interface Member {
  name: string;
  doc?: string;
  signature?: Signature;
  type?: Type;
  isOptional?: boolean;
  isStatic?: boolean;
  /** A field known only from an assignment, which may be to one that the class inherits. */
  isGuess?: boolean;
  /** A field whose type is only that of its first value. `false` often stands for none yet. */
  firstValue?: "false" | "other";
  /** Only for a function whose definition is in sight. */
  takesSelf?: boolean;
}

export interface ClassRecord extends ClassOutline<Link & { term?: Term }> {
  fullName: string;
  namespace: string;
  doc?: string;
  /** The file takes the keyword's result for the class, and sets no global of its name. */
  isOnlyLocal: boolean;
  members: Member[];
  /** Its functions that take no `self`. */
  functions: string[];
  /** Its methods that have several results. */
  tuples: string[];
  /** These three are for a class of plain tables. The first is its place in the module's `tables`. */
  made?: number;
  isAnnotated?: boolean;
  isCallable?: boolean;
}

/** From `---@alias` or `---@enum`, or from a `---@class` that is not a DSL class. */
export interface TypeRecord {
  name: string;
  doc?: string;
  generics: Generic[];
  alias?: Type;
  /** What an enum lists of the table below it. */
  enumOf?: "keys" | "values";
  parents: Type[];
  /** The keys that it may have besides its members. */
  others?: { key: "string" | "number"; type: Type };
  members: Member[];
}

/** The value that a file returns. */
export interface ResultRecord {
  doc?: string;
  /** Left out for a table whose members say it all. */
  type?: Type;
  /** The table may have more than its members. */
  isOpen?: boolean;
  isCallable?: boolean;
  members: Member[];
}

export interface ModuleRecord {
  /** The path under the source folder. */
  name: string;
  classes: ClassRecord[];
  /** The classes of plain tables that it exports. */
  tableClasses: ClassRecord[];
  tables: TableOutline;
  /** The fields that a namespace block declares beside its classes. */
  namespaces: { name: string; members: Member[] }[];
  /** The classes that it names but does not declare. */
  needs: string[];
  /** Those of them to load before it runs. */
  eagerNeeds: string[];
  result?: ResultRecord;
  types: TypeRecord[];
  /** What its top level gives to globals, by dotted path. Only functions and aliases have a type. */
  globals: { path: string; type: Type }[];
  /** It defines a DSL's keyword for its own ends. */
  definesKeyword: boolean;
  /** The modules that it requires, which are named like a DSL's library. */
  classModules: string[];
  /** See `late-fields.ts`. */
  lateFields?: string[];
  signatures: SelfSignatures;
  calls: CallRecord;
}

export interface SelfSignatures {
  /** As "name/number of parameters": functions outside DSL classes that take `self`, and those that do not. */
  methods: string[];
  functions: string[];
  /** The file may make one table inherit from another. */
  mayInherit: boolean;
}

/** A function in a table whose first parameter is not named `self`, though it may be meant as that. */
export interface PossibleMethod {
  name: string;
  parameterCount: number;
  indexesFirst: boolean;
  /** Its own file calls it on its table, with a colon. */
  isCalledOnTable: boolean;
  /** How other files can reach its table. */
  global?: string;
  isOfResult: boolean;
  isMadeByFunction: boolean;
}

export interface CallRecord {
  possibleMethods: PossibleMethod[];
  /** The names that the file calls with a colon, and with a dot. */
  withColon: string[];
  withDot: string[];
  /** Of the first, those on a global, as "path:name", and those on what `require` gave. */
  onGlobals: string[];
  onModules: { module: string; name: string }[];
}
