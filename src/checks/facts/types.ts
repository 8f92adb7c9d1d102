// What the checks keep of a file. It holds no tree, so it is cheap to keep between builds.
import type { Dsl } from "../../frontend/classes/model";
import type { ClassOutline } from "../../program/hierarchy";
import type { Finding } from "../finding";
import type { Silence } from "../silence";

export interface Named {
  name: string;
  range: [number, number];
}

export type ValueKind = "nil" | "empty table" | "table" | "other" | "unknown";

export interface Slot extends Named {
  /** A member's value, or "method". */
  kind: ValueKind | "method";
}

export interface Reference {
  /** Dotted; undefined when computed. */
  name: string | undefined;
  range: [number, number];
  /** Whether a `from` clause says where to look. */
  hasFrom?: boolean;
}

export interface ClassFacts extends ClassOutline<Reference> {
  dsl: Dsl;
  /** The keyword and the name. */
  range: [number, number];
  isFinal: boolean;
  slots: Slot[];
  /** `super.X(…)` with no test of `super.X` in the file. */
  superCalls: Named[];
}

/** An assignment to a global, or to a dotted path from one. */
export interface Assignment extends Named {
  kind: ValueKind;
  /** The end of the block it is in. */
  blockEnd: number;
}

export interface Load extends Named {
  function: "require" | "import" | "loadClass" | "dofile";
  /** "protected" is inside `pcall` or `try`, and "branch" is under a condition. */
  context: "always" | "function" | "branch" | "protected";
  /** Whether the same file writes files, so that this one may exist only at run time. */
  mayBeGenerated?: boolean;
}

export interface Instantiation extends Named {
  isInMembers: boolean;
}

/** Things a file does that put some checks beyond what the sources can tell. */
export type Escape =
  | "declares computed names"
  | "changes methods"
  | "removes classes"
  | "loads computed names"
  | "changes module search"
  | "defines keywords"
  | "passes globals"
  | "has a keyword function"
  | "has an import function";

export interface FileFacts {
  dsls: Dsl[];
  /** Another DSL in which its one declaration is valid too. */
  rival?: Dsl;
  classes: ClassFacts[];
  /** Whether it does nothing but declare classes and load other files. */
  onlyDeclares: boolean;
  /** Those that need no other file. */
  findings: Finding[];
  silences: Silence[];
  assignments: Assignment[];
  /** Names that it may define in a way the other facts do not show, such as through `load`. */
  possibleNames: string[];
  /** The global tables it fills under computed keys, as in `_G[name] = value`, and the keys that it may use. */
  computed: { tables: string[]; keys: string[] };
  /** The short names of the classes it deletes. */
  removed: string[];
  instantiations: Instantiation[];
  loads: Load[];
  basePaths: string[];
  /** The first unguarded read of each global that only some versions have. */
  versionedReads: Named[];
  unsupportedCalls: Finding[];
  plainTables: Finding[];
  escapes: Escape[];
}
