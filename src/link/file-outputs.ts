// The modules that one Lua file becomes.
import { dirname, join, posix } from "node:path";
import type { ProgramFacts } from "../compile";
import { textOfBytes } from "../diagnostics";
import { emitExports } from "../declarations";
import type { Outputs } from "../project/output/folder";
import { bytesOfText } from "../project/paths";
import { pathFromOutput } from "../project/sources/layout";
import type { Description, Unit } from "../project/unit";
import { ModuleText } from "./module-text";
import { PROGRAM_FILE, RUNTIME_FILE } from "./names";
import { runtimeImportsOf } from "./runtime";
import { sourceMapComment, sourceMapText } from "./source-map";
import { GENERATED_COMMENT, quote, specifier } from "./text";

export interface Linked {
  outputs: Outputs;
  runtimeNames: Iterable<string>;
}

/** How an entry module starts its file: as a possible main script, as one that may recurse, or inside a bundle. */
export type Start = "script" | "recursive script" | "bundled";

const OWN_URL = "import.meta.url";

export function chunkOutputs(unit: Unit, facts: ProgramFacts, outDir: string): Linked {
  const { file, names, source } = unit;
  const { code, mappings } = unit.generate(facts, specifier(names.chunk, RUNTIME_FILE));
  // At the end, because the chunk knows its own positions.
  const comments = [GENERATED_COMMENT, ...(mappings === undefined ? [] : [sourceMapComment(names.chunk)])];
  const outputs: Outputs = new Map([[names.chunk, [code.trimEnd(), ...comments, ""].join("\n")]]);
  if (mappings !== undefined) {
    const sourcePath = pathFromOutput(dirname(join(outDir, names.map)), file.path) ?? posix.basename(file.name);
    outputs.set(
      names.map,
      sourceMapText({ file: names.chunk, sourcePath, sourceText: textOfBytes(source.text), mappings }),
    );
  }
  return { outputs, runtimeNames: runtimeImportsOf(code) };
}

export function entryOutputs({ file, names }: Unit, { record, declaresLavaClass }: Description, start: Start): Linked {
  const module = new ModuleText(names.entry);
  module.importForEffect(PROGRAM_FILE);
  const path = file.root.isLibrary ? posix.join(file.root.prefix, file.name) : file.name;
  // In a bundle every module has the same URL, or none.
  const url = start === "bundled" ? '""' : OWN_URL;
  const args = [quote(bytesOfText(path)), url, ...(declaresLavaClass ? [module.use("loadLavaClass")] : [])];
  const run = module.call(start === "recursive script" ? "runRecursiveEntry" : "runEntry", ...args);
  const { imports, code } = emitExports(record, run);
  module.append({ imports, code: code.replace(OWN_URL, url) });
  return { outputs: new Map([[names.entry, String(module)]]), runtimeNames: module.runtimeNames };
}
