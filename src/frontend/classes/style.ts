// The descriptor of a way to write classes. General code asks it, and names no style. A later layer whose work differs
// by style has one table of hooks: lowering/index.ts, program/setup.ts, checks/styles.ts and declarations/built-ins.ts.
import type * as runtime from "../../../runtime";
import type { Chunk } from "../ast";
import type { Scopes } from "../scopes";
import type { Source } from "../source";
import type { Keywords } from "./keywords";
import type { ClassModel, Dsl, Library, MethodModel, StyleName } from "./model";
import type { Candidates } from "./tables/candidates";

/** The name of a runtime function that has this type. */
type Exported<Prefix extends string, Type> = {
  [Name in keyof typeof runtime]: (typeof runtime)[Name] extends Type ? Name : never;
}[Extract<keyof typeof runtime, `${Prefix}${string}`>];

/** The runtime's function that runs a class's file in place of `require`. */
export type ClassLoader = Exported<`load${string}Class`, unknown>;

/** One file, as each style in turn reads it and adds what it finds. */
export interface Reading {
  readonly chunk: Chunk;
  readonly scopes: Scopes;
  readonly source: Source;
  /** The one DSL that the options allow. */
  readonly forced: Dsl | undefined;
  /** Undefined when the file has no word of any DSL. */
  readonly keywords: Keywords | undefined;
  /** The tables of its top level. A style claims those that are its classes. */
  readonly tables: Candidates;
  /** The DSLs that the file needs at run time. */
  readonly dsls: Set<Dsl>;
  /** Those of a DSL. A file declares in only one. */
  classes: ClassModel[];
  /** Another DSL in which its one declaration is valid too. */
  rival?: Dsl;
  /** The file is a copy of this library. */
  library?: Library;
}

export interface Style {
  name: StyleName;
  recognise(file: Reading): void;
  constructorName: string;
  /** The method of a class that makes an instance. Without one, the class itself is called. */
  factory?: "New";
  /** The method of a class that makes a subclass, and the one that adds mixins to it. */
  extendsBy?: string;
  mixesBy?: string;
  /** Calling its library makes a class. */
  declaresByCall?: boolean;
  /** The global under which a file sees its own class. Without one, it uses the class's name. */
  ownName?: string;
  /** The parent of every class, which adds no members. */
  root?: string;
  /** What is assigned to a class is kept in another table, so a file that returns the class exports none of it. */
  keepsFieldsApart?: boolean;
  /** Its instances do not have the class's fields, and every function is a method. */
  hasOwnMembers?: boolean;
  /** A namespace is a table of declarations, which is open while they run, and a parent may be named by a variable. */
  hasBlocks?: boolean;
}

/** A style that the runtime implements. Its classes have global names, where those of the others are plain tables. */
export interface DslStyle extends Style {
  name: Dsl;
  /** A file that spells none of these does not use it. */
  signs: string[];
  /** What `require` calls its library, and the runtime's function that stands for that file. */
  module: string;
  loader: Exported<"require", () => unknown>;
  /** What a copy of the library has, without comments and spacing. */
  signature: {
    /** Code that each release has, and that a program which only uses it has not. */
    marks: RegExp[];
    /** Of the release that the built-in version follows. */
    hash: number;
    length: number;
  };
  /** The globals that it defines. */
  globals: string[];
  /** The globals that a program gets if it reads them and assigns them nowhere. The module's name is one, if any is. */
  offers: string[];
  /** JavaScript can reach the globals through its classes. */
  leadsToGlobals?: boolean;
  /** Its own function for loading files, and the folder that this searches. */
  loadFunction: "loadClass" | "import";
  basePath?: string;
  /** Set if each class has a file, which has the keywords even if the project defines globals of their names. */
  classFiles?: { loader: ClassLoader; words: string[] };
  /** Whether a method stands in the ES class. */
  lowers(method: MethodModel, model: ClassModel): boolean;
}
