// What linking is given, and what it gives.
import type { Emitted, Summary } from "../compile";
import type { ModuleRecord } from "../declarations";
import type { Source } from "../frontend/source";
import type { Oracle, ProgramFacts, ProgramFile } from "../program";

/** The source folder, or a library folder. */
export interface Root {
  /** Absolute. */
  path: string;
  isLibrary: boolean;
  /** The folder as seen from where the build ran, which is how Lua code may write paths to it. */
  prefix: string;
  /** Where its output goes under the output folder: empty, or ending in a slash. */
  outputPrefix: string;
}

export interface OutputLayout {
  roots: Root[];
  outDir: string;
}

export interface SourceFile {
  root: Root;
  /** Its path under the root, with forward slashes. */
  name: string;
  /** Absolute. */
  path: string;
}

/** Texts by their path under the output folder, with forward slashes. */
export type Outputs = Map<string, string>;

/** Paths under the output folder. */
export interface OutputNames {
  /** The file as a function, which `require` and `dofile` call. */
  chunk: string;
  map: string;
  /** Runs the file once and exports what it defines. */
  entry: string;
  declarations: string;
}

/** What linking needs from a file's syntax tree. */
export interface UnitDescription {
  summary: Summary;
  record: ModuleRecord;
}

/** One version of one source file. */
export interface LinkUnit extends ProgramFile {
  readonly file: SourceFile;
  readonly source: Source;
  readonly names: OutputNames;
  /** Undefined for a copy of a DSL's library. */
  readonly description: UnitDescription | undefined;
  generate(facts: ProgramFacts, oracle: Oracle, runtimePath: string, heading: string, isEditable?: boolean): Emitted;
}
