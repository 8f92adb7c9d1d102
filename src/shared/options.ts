import type { LuaVersion } from "../frontend/ast";
import type { Dsl } from "../frontend/classes/model";

/** What changes the meaning of Lua code. */
export interface LanguageOptions {
  /** The Lua version. Default: `"5.4"`. */
  lua: LuaVersion;
  /** The class DSL of every file. Default: `"auto"`, which detects it file by file. */
  dsl: Dsl | "auto" | "none";
  /** Whose block `shared` means in an inherited lava method. Default: `"class"`, the class that wrote the method. */
  lavaShared: "class" | "instance";
  /** The encoding of files that have no byte-order mark. Default: their bytes pass through, as in Lua. */
  encoding: string | undefined;
}

/** Every key of luaclassc.json. Paths start at the working directory. */
export interface Settings extends LanguageOptions {
  /** The folder or file to compile. Default: `"src"`. */
  source: string;
  /** The folder to write to. Default: `"dist"`. */
  outDir: string;
  /** Turns warnings into errors. */
  strict: boolean;
  /** Default: true. */
  sourceMap: boolean;
  /** Writes a `.d.ts` beside each module. Default: true. */
  declarations: boolean;
  /** Globs for the files to compile. Default: every `.lua` file. */
  include: string[];
  /** Globs for the files and folders to leave out. */
  exclude: string[];
  /** Further folders that `require` searches. */
  libraries: string[];
  /** Maps a Lua module name to an npm package, or to a JavaScript file whose path starts with `./` or `../`. */
  modules: Record<string, string>;
  /** Offers `createLua`, which makes separate copies of the program. */
  states: boolean;
  /** Offers `run`, and lets JavaScript use the standard globals. The output then holds the compiler. */
  allowScripts: boolean;
  /** Throws a `TypeError` where JavaScript gives Lua a value that does not fit the `.d.ts`. */
  enforceTypes: boolean;
  /** Warns of each table that has methods but is not taken for a class, with the reason. */
  explainClasses: boolean;
  /** For the command line only. */
  quiet: boolean;
  /** For the command line only. */
  watch: boolean;
  /** For the command line only. */
  format: "text" | "json";
}

/** Options given here win over the config file's. */
export interface Options extends Partial<Settings> {
  /** The config file, or `false` for none. Default: luaclassc.json in the source folder, else in `cwd`. */
  config?: string | false;
  /** Where relative paths start. Default: the process's working directory. */
  cwd?: string;
}

export interface ResolvedOptions extends Settings {
  cwd: string;
  /** Absolute. */
  configFile: string | undefined;
}

export const DEFAULTS: Readonly<Settings> = {
  source: "src",
  outDir: "dist",
  lua: "5.4",
  dsl: "auto",
  lavaShared: "class",
  encoding: undefined,
  strict: false,
  sourceMap: true,
  declarations: true,
  include: [],
  exclude: [],
  libraries: [],
  modules: {},
  states: false,
  allowScripts: false,
  enforceTypes: false,
  explainClasses: false,
  quiet: false,
  watch: false,
  format: "text",
};
