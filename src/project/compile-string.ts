import { type Diagnostic, DiagnosticError, isError } from "../diagnostics";
import { failure } from "./builder";
import type { LanguageOptions, Settings } from "../shared/options";
import { resolveOptions } from "./config/resolve";
import { isRecord, wrongType } from "./config/validate";
import { Linker } from "../link/linker";
import { findings } from "./findings";
import { PACKAGE_JSON } from "./output/folder";
import { reviseClasses } from "./revision";
import { Unit } from "./unit";
import type { OutputLayout } from "../link/inputs";

export interface CompileOptions extends Partial<
  LanguageOptions & Pick<Settings, "strict" | "sourceMap" | "declarations">
> {
  /** How errors name the code, and what the output files are named after. Default: `"main.lua"`. */
  fileName?: string;
}

export interface CompileResult {
  ok: boolean;
  diagnostics: Diagnostic[];
  /** The compiled chunk, an ES module. Empty when there is an error. */
  code: string;
  /** Its source map, as JSON. */
  map?: string;
  /** The TypeScript declarations of what the code exports. */
  declarations?: string;
  /** A whole output folder by file name, the runtime included. Write these anywhere and run `main.js`. */
  files: Record<string, string>;
}

function refuseWrongTypes(lua: unknown, options: unknown): void {
  if (typeof lua !== "string" && !ArrayBuffer.isView(lua))
    throw new DiagnosticError(wrongType("the code", "a string or bytes", lua));
  if (!isRecord(options)) throw new DiagnosticError(wrongType("the options", "an object", options));
  const { fileName = "" } = options;
  if (typeof fileName !== "string") throw new DiagnosticError(wrongType('"fileName"', "a string", fileName));
}

/** Compiles one piece of Lua. It reads no config file and writes nothing. */
export function compile(lua: string | Uint8Array, compileOptions: CompileOptions = {}): CompileResult {
  try {
    refuseWrongTypes(lua, compileOptions);
    const { fileName = "main.lua", ...given } = compileOptions;
    const options = resolveOptions({
      ...given,
      ...(typeof lua === "string" && { encoding: undefined }),
      config: false,
    });
    const { cwd } = options;
    const root = { path: cwd, isLibrary: false, prefix: "", outputPrefix: "" };
    const name =
      fileName
        .split(/[\\/]/)
        .filter((step) => !/^\.{0,2}$/.test(step))
        .join("/") || "main.lua";
    const [unit] = reviseClasses([new Unit({ root, name, path: `${cwd}/${name}` }, Buffer.from(lua), options)]);
    const diagnostics = findings([unit], options);
    if (diagnostics.some(isError)) return { ok: false, diagnostics, code: "", files: {} };

    const layout: OutputLayout = { roots: [root], outDir: cwd };
    const outputs = new Linker(options, "folder").link([unit], layout).outputs.set("package.json", PACKAGE_JSON);
    const { chunk, map, declarations } = unit.names;
    return {
      ok: true,
      diagnostics,
      code: outputs.get(chunk) ?? "",
      map: outputs.get(map),
      declarations: outputs.get(declarations),
      files: Object.fromEntries(outputs),
    };
  } catch (error) {
    return { ok: false, diagnostics: failure(error).diagnostics, code: "", files: {} };
  }
}
