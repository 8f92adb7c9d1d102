import type { SourceFile } from "../project/sources/discover";

export const RUNTIME_FILE = "luaclassc.runtime.js";
export const PROGRAM_FILE = "luaclassc.program.js";
/** The output folder's package.json tells bundlers to leave this one out for the browser. */
export const NODE_FILE = "luaclassc.node.js";
export const SUPPORT_FILE = "luaclassc.support.js";
export const RUNTIME_MAP_FILE = `${RUNTIME_FILE}.map`;
export const COMPILER_FILE = "luaclassc.compiler.js";

/** Holds the constant strings that the program gives to `load`, compiled. */
export const TEXTS_FOLDER = "luaclassc.texts";

export function textFile(position: number): string {
  return `${TEXTS_FOLDER}/${position + 1}.js`;
}
export const API_FILE = "luaclassc.api.js";
export const API_DECLARATIONS = "luaclassc.api.d.ts";
export const STATE_FILE = "luaclassc.state.js";
/** After a chunk's name: its `EditableFile`, which only the dev server has. */
export const EDITS_SUFFIX = ".edits";

/** Paths under the output folder. */
export interface OutputNames {
  /** The file as a function, which `require` and `dofile` call. */
  chunk: string;
  map: string;
  /** Runs the file once and exports what it defines. */
  entry: string;
  declarations: string;
}

export function outputNames({ root, name }: SourceFile): OutputNames {
  const stem = root.outputPrefix + name.replace(/\.lua$/i, "");
  return { chunk: `${stem}.lua.js`, map: `${stem}.lua.js.map`, entry: `${stem}.js`, declarations: `${stem}.d.ts` };
}

/** What the program's module exports for the files that an import of this one can lead to. */
export function reachName({ entry }: OutputNames): string {
  return `from_${entry.slice(0, -".js".length).replace(/\W/g, (character) => `$${character.charCodeAt(0)}$`)}`;
}

export const WHOLE_REACH = "everything";
