// What is kept of a file once its tree is gone. It is plain data. Names are Lua bytes, and the rest is Unicode.
import type { ClassKind, Dsl } from "../frontend/classes/model";

/** TypeScript text, in which `reference` marks the names that only the whole project can resolve. */
export type TypeText = string;

export interface Parameter {
  name: string;
  type: TypeText;
  isOptional: boolean;
  isRest: boolean;
}

export interface Signature {
  generics: string[];
  /** Without `self`. */
  parameters: Parameter[];
  result: TypeText;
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
  type?: TypeText;
  isOptional?: boolean;
  isStatic?: boolean;
  /** A field known only from an assignment, which may be to one that the class inherits. */
  isGuess?: boolean;
  /** Only for a function whose definition is in sight. */
  takesSelf?: boolean;
}

export interface ClassRecord {
  dsl: Dsl;
  kind: ClassKind;
  fullName: string;
  namespace: string;
  doc?: string;
  /** For each class that it names, the full names that the DSL would try. */
  parents: string[][];
  mixins: string[][];
  interfaces: string[][];
  members: Member[];
  /** Its functions that take no `self`. */
  functions: string[];
  /** Its methods that have several results. */
  tuples: string[];
  isComplete: boolean;
  /** Otherwise its export is undefined unless the file happens to declare it. */
  isUnconditional: boolean;
}

/** From `---@alias`, or from a `---@class` that is not a DSL class. */
export interface TypeRecord {
  name: string;
  doc?: string;
  generics: string[];
  alias?: TypeText;
  parents: TypeText[];
  /** The keys that it may have besides its members. */
  others?: { key: "string" | "number"; type: TypeText };
  members: Member[];
}

/** The value that a file returns. */
export interface ResultRecord {
  doc?: string;
  /** Left out for a table whose members say it all. */
  type?: TypeText;
  /** The table may have more than its members. */
  isOpen?: boolean;
  isCallable?: boolean;
  members: Member[];
}

export interface ModuleRecord {
  /** The path under the source folder. */
  name: string;
  classes: ClassRecord[];
  /** The fields that a namespace block declares beside its classes. */
  namespaces: { name: string; members: Member[] }[];
  /** The classes that it names but does not declare. */
  needs: string[];
  /** Those of them to load before it runs. */
  eagerNeeds: string[];
  result?: ResultRecord;
  types: TypeRecord[];
  signatures: SelfSignatures;
}

export interface SelfSignatures {
  /** As "name/number of parameters": functions outside DSL classes that take `self`, and those that do not. */
  methods: string[];
  functions: string[];
  /** The file may make one table inherit from another. */
  mayInherit: boolean;
}

const MARK = "\0";

export function reference(name: string): TypeText {
  return `${MARK}${name}${MARK}`;
}

export function resolveReferences(type: TypeText, resolve: (name: string) => string): string {
  return type.includes(MARK) ? type.replace(/\0([^\0]*)\0/g, (_, name: string) => resolve(name)) : type;
}
