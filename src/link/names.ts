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
