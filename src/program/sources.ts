// What the model is told about a program.
import type { LuaVersion } from "../frontend/ast";
import type { Dsl } from "../frontend/classes/model";
import type { Summary } from "../frontend/summary";

export interface ProgramFile {
  /** Undefined for a copy of a DSL's library. */
  summary: Summary | undefined;
  copyOf: Dsl | undefined;
}

export interface ProgramSources {
  version: LuaVersion;
  /** Overrides detection. */
  dsl?: Dsl | "none";
  files: ProgramFile[];
  /** Those that may run by themselves, as the main script or as an import. */
  entries: ProgramFile[];
  /** JavaScript can import them. */
  isImportable: boolean;
  /** JavaScript can read and assign the globals that are not standard. */
  sharesGlobals?: boolean;
  /** Lua code that the model is not shown can run, whatever the files do. */
  runsScripts?: boolean;
  /** The bodies of methods are replaced while the program runs, so no code may depend on what they do. */
  isEditable?: boolean;
  /** The files are read while the program runs, so it can change which ones a name means, and what they hold. */
  readsDisk?: boolean;
  /** `--lava-shared instance` wraps every method. */
  wrapsMethods: boolean;
  /** The names of the methods that an override in JavaScript may give several results for. */
  severalResults: ReadonlySet<string>;
  /** The files that a module's name, or a path, may mean. */
  filesOf(name: string, isModule: boolean): ProgramFile[];
  /** The name that a file is given as `...` when JavaScript imports it. */
  moduleNameOf?(file: ProgramFile): string;
  /** Whether the `modules` option maps the name to JavaScript. */
  isMapped(name: string): boolean;
}
