// The modules that one Lua file becomes.
import { dirname, join, posix } from "node:path";
import { endingOf } from "../../runtime/core/endings";
import { generate, type Emitted } from "../compile";
import { textOfBytes } from "../diagnostics";
import { emitExports } from "../declarations";
import type { ClassLoader } from "../frontend/classes/style";
import { bytesOfText, pathFromOutput } from "../shared/paths";
import { ModuleText } from "./module-text";
import { EDITS_SUFFIX, PROGRAM_FILE, RUNTIME_FILE, reachName } from "./names";
import { sourceMapComment, sourceMapText } from "./source-map";
import { GENERATED_COMMENT, quote, specifier } from "./text";
import { type Oracle, LoadedText, type Model, Transcript } from "../program";
import type { Outputs, LinkUnit, UnitDescription } from "./inputs";

export interface Linked {
  outputs: Outputs;
  runtimeNames: Iterable<string>;
}

/** What the rest of the program needs to know of a chunk's module. */
export interface LinkedChunk extends Linked, Pick<Emitted, "helpers" | "methodCount" | "fieldsByClass"> {
  file: string;
  quotedSites: string;
  /** Whether another model gives the answers that it was made from. */
  agreesWith: (oracle: Oracle) => boolean;
}

/** How an entry module starts its file: as a possible main script, as one that may recurse, or inside a bundle. */
export type Start = "script" | "recursive script" | "bundled";

function linkedChunk(
  file: string,
  outputs: Outputs,
  emitted: Emitted,
  agreesWith: LinkedChunk["agreesWith"],
): LinkedChunk {
  const { helpers, methodCount, fieldsByClass, sites } = emitted;
  return {
    outputs,
    runtimeNames: [],
    helpers,
    methodCount,
    fieldsByClass,
    file,
    quotedSites: quote(sites),
    agreesWith,
  };
}

/** A constant string that the program gives to `load`. */
export function textOutputs(text: LoadedText, name: string, model: Model): LinkedChunk {
  const options = { format: "module", runtimePath: specifier(name, RUNTIME_FILE), heading: GENERATED_COMMENT } as const;
  const emitted = generate(text.analysis!, model.facts, model.oracleFor(text), options);
  return linkedChunk(name, new Map([[name, emitted.code]]), emitted, () => false);
}

export function chunkOutputs(unit: LinkUnit, model: Model, outDir: string, isEditable: boolean): LinkedChunk {
  const { file, names, source } = unit;
  const runtimePath = specifier(names.chunk, RUNTIME_FILE);
  const oracle = model.oracleFor(unit);
  const transcript = new Transcript(oracle);
  const emitted = unit.generate(
    model.facts,
    model.isLocal ? oracle : transcript.ask,
    runtimePath,
    GENERATED_COMMENT,
    isEditable,
  );
  const { mappings } = emitted;
  // Lets a bundler drop a file that nothing leads to. No site or mapping is on this line.
  const code = emitted.code.replace(/^export default /m, "$&/* @__PURE__ */ ");
  const text = mappings === undefined ? code : `${code}${sourceMapComment(names.chunk)}\n`;
  const outputs: Outputs = new Map([[names.chunk, text]]);
  if (emitted.editable) outputs.set(names.chunk + EDITS_SUFFIX, JSON.stringify(emitted.editable));
  if (mappings !== undefined) {
    const sourcePath = pathFromOutput(dirname(join(outDir, names.map)), file.path) ?? posix.basename(file.name);
    outputs.set(
      names.map,
      sourceMapText({ file: names.chunk, sourcePath, sourceText: textOfBytes(source.text), mappings }),
    );
  }
  return linkedChunk(names.chunk, outputs, emitted, transcript.close());
}

/** The path by which the runtime finds a file to import. */
export function importPath({ root, name }: LinkUnit["file"]): string {
  return root.isLibrary ? posix.join(root.prefix, name) : name;
}

interface EntryForm {
  start: Start;
  loader: ClassLoader | undefined;
  hasReach: boolean;
  /** As a main script, it must have no arguments. */
  isOnlyModule?: boolean;
  /** The border checks what JavaScript gives to the file's result. */
  isTyped: boolean;
}

export function entryOutputs(
  { file, names }: LinkUnit,
  { record }: UnitDescription,
  { start, loader, hasReach, isOnlyModule, isTyped }: EntryForm,
): Linked {
  const module = new ModuleText(names.entry);
  if (hasReach) module.run("registerReach", module.importNamed(reachName(names), PROGRAM_FILE));
  else module.importForEffect(PROGRAM_FILE);
  const path = bytesOfText(importPath(file));
  const isScript = start !== "bundled";
  if (isScript) {
    module.append({ imports: [], code: `const script = ${module.call("scriptUrl", "import.meta.url", quote(path))};` });
  }
  if (isScript && isOnlyModule) module.run("refuseArguments", "script", quote(path));
  const url = isScript ? "script" : '""';
  const args = [quote(path), url, ...(loader ? [module.use(loader)] : [])];
  const result = module.call(start === "recursive script" ? "runRecursiveEntry" : "runEntry", ...args);
  const run = isTyped && record.result ? module.call("typedResult", quote(record.name), result) : result;
  module.append(emitExports(record, { run, url, ending: isScript ? quote(endingOf(path)) : undefined }));
  return { outputs: new Map([[names.entry, String(module)]]), runtimeNames: module.runtimeNames };
}
