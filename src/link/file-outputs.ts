// The modules that one Lua file becomes.
import { dirname, join, posix } from "node:path";
import { endingOf } from "../../runtime/core/endings";
import type { Emitted, ProgramFacts } from "../compile";
import { textOfBytes } from "../diagnostics";
import { emitExports } from "../declarations";
import type { Outputs } from "../project/output/folder";
import { bytesOfText } from "../project/paths";
import { pathFromOutput } from "../project/sources/layout";
import type { Description, Unit } from "../project/unit";
import { ModuleText } from "./module-text";
import { PROGRAM_FILE, RUNTIME_FILE } from "./names";
import { sourceMapComment, sourceMapText } from "./source-map";
import { GENERATED_COMMENT, quote, specifier } from "./text";

export interface Linked {
  outputs: Outputs;
  runtimeNames: Iterable<string>;
}

/** What the rest of the program needs to know of a chunk's module. */
export interface LinkedChunk extends Linked, Pick<Emitted, "helpers" | "methodCount"> {
  file: string;
  quotedSites: string;
}

/** How an entry module starts its file: as a possible main script, as one that may recurse, or inside a bundle. */
export type Start = "script" | "recursive script" | "bundled";

export function chunkOutputs(unit: Unit, facts: ProgramFacts, outDir: string): LinkedChunk {
  const { file, names, source } = unit;
  const runtimePath = specifier(names.chunk, RUNTIME_FILE);
  const { code, mappings, helpers, methodCount, sites } = unit.generate(facts, runtimePath, GENERATED_COMMENT);
  const text = mappings === undefined ? code : `${code}${sourceMapComment(names.chunk)}\n`;
  const outputs: Outputs = new Map([[names.chunk, text]]);
  if (mappings !== undefined) {
    const sourcePath = pathFromOutput(dirname(join(outDir, names.map)), file.path) ?? posix.basename(file.name);
    outputs.set(
      names.map,
      sourceMapText({ file: names.chunk, sourcePath, sourceText: textOfBytes(source.text), mappings }),
    );
  }
  return { outputs, runtimeNames: [], helpers, methodCount, file: names.chunk, quotedSites: quote(sites) };
}

export function entryOutputs({ file, names }: Unit, { record, declaresLavaClass }: Description, start: Start): Linked {
  const module = new ModuleText(names.entry);
  module.importForEffect(PROGRAM_FILE);
  const path = bytesOfText(file.root.isLibrary ? posix.join(file.root.prefix, file.name) : file.name);
  const isScript = start !== "bundled";
  if (isScript) {
    module.append({ imports: [], code: `const script = ${module.call("scriptUrl", "import.meta.url", quote(path))};` });
  }
  const url = isScript ? "script" : '""';
  const args = [quote(path), url, ...(declaresLavaClass ? [module.use("loadLavaClass")] : [])];
  const run = module.call(start === "recursive script" ? "runRecursiveEntry" : "runEntry", ...args);
  module.append(emitExports(record, { run, url, ending: isScript ? quote(endingOf(path)) : undefined }));
  return { outputs: new Map([[names.entry, String(module)]]), runtimeNames: module.runtimeNames };
}
