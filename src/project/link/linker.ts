import { createHash } from "node:crypto";
import { dirname, join, posix } from "node:path";
import { type ProgramFacts, programFacts } from "../../compile";
import { DiagnosticError, textOfBytes } from "../../diagnostics";
import { ClassIndex, type ModuleRecord, emitDeclarations, emitExports } from "../../emit/declarations";
import type { ResolvedOptions } from "../config/options";
import type { Outputs } from "../output/folder";

import { bytesOfText } from "../paths";
import type { Progress } from "../progress";
import { type OutputLayout, pathFromOutput } from "../sources/layout";
import { diagnosticsOfFailure } from "../sources/read";
import type { Description, Unit } from "../unit";
import { ModuleText } from "./module-text";
import { COMPILER_FILE, PROGRAM_FILE, RUNTIME_FILE } from "./names";
import { needsOf } from "./needs";
import { programModule } from "./program";
import { RuntimeFiles, runtimeImportsOf } from "./runtime";
import { sourceMapText } from "./source-map";
import { GENERATED_COMMENT, quote } from "./text";

/** What a file's output depends on, besides the file. */
interface Context {
  facts: ProgramFacts;
  factsKey: string;
  /** By where their declarations are written. */
  classes: ClassIndex;
  layout: OutputLayout;
  /** The runtime's function that runs an entry module. */
  starter: string;
  /** Changes when the entry modules or declarations may. */
  linksKey: string;
}

interface UnitOutputs {
  factsKey: string;
  linksKey: string;
  outputs: Outputs;
  runtimeNames: string[];
}

const OWN_URL = "import.meta.url";

function digest(text: string): string {
  return createHash("sha256").update(text).digest("base64");
}

/** A file's record under its name in the output folder, where it was made under the name that Lua knows. */
function placedRecord({ file, description }: Unit): ModuleRecord | undefined {
  return description && { ...description.record, name: file.root.outputPrefix + file.name };
}

/** Turns a project's files into the texts of its output folder. */
export class Linker {
  private readonly cache = new WeakMap<Unit, UnitOutputs>();
  private readonly runtime = new RuntimeFiles();

  constructor(
    private readonly options: ResolvedOptions,
    private readonly isBundled: boolean,
  ) {}

  link(units: Unit[], layout: OutputLayout, onProgress?: Progress): Outputs {
    const descriptions = units.flatMap((unit) => unit.description ?? []);
    const needs = needsOf(units, this.options);
    const facts = programFacts(
      descriptions.map(({ summary }) => summary),
      { isOpen: needs.isOpen },
    );
    const classes = new ClassIndex(descriptions.map(({ record }) => record));
    const placed = new ClassIndex(units.flatMap((unit) => placedRecord(unit) ?? []));
    const starter = needs.largeStack && !this.isBundled ? "runRecursiveEntry" : "runEntry";
    const linksKey = digest(starter + (this.options.declarations ? placed.signature : ""));
    const context = { facts, factsKey: digest(JSON.stringify(facts)), classes: placed, layout, starter, linksKey };

    // The runtime is listed first and the program last, which is the order they are put in place.
    const outputs: Outputs = new Map([[RUNTIME_FILE, ""]]);
    if (needs.compiler) outputs.set(COMPILER_FILE, this.runtime.whole("compiler.js"));
    const program = programModule({ units, needs, classes, layout, options: this.options });
    const runtimeNames = new Set(program.runtimeNames);
    units.forEach((unit, index) => {
      onProgress?.("Compiling", index, units.length);
      if (!unit.description) return;
      const linked = this.linked(unit, unit.description, context);
      for (const [name, text] of linked.outputs) outputs.set(name, text);
      for (const name of linked.runtimeNames) runtimeNames.add(name);
    });
    const runtime =
      needs.compiler || this.isBundled ? this.runtime.whole("runtime.js") : this.runtime.cutTo(runtimeNames);
    return outputs.set(RUNTIME_FILE, runtime).set(PROGRAM_FILE, String(program));
  }

  private linked(unit: Unit, description: Description, context: Context): UnitOutputs {
    const { factsKey, linksKey } = context;
    const cached = this.cache.get(unit);
    if (cached?.factsKey === factsKey && cached.linksKey === linksKey) return cached;
    try {
      const outputs = this.emit(unit, description, context);
      const runtimeNames = [unit.names.chunk, unit.names.entry].flatMap((name) => runtimeImportsOf(outputs.get(name)!));
      const linked = { factsKey, linksKey, outputs, runtimeNames };
      this.cache.set(unit, linked);
      return linked;
    } catch (error) {
      throw new DiagnosticError(...diagnosticsOfFailure(error, unit.source));
    }
  }

  private emit(unit: Unit, description: Description, { facts, factsKey, classes, layout, starter }: Context): Outputs {
    const { file, names, source } = unit;
    const { code, mappings } = unit.generate(facts, factsKey);
    const outputs: Outputs = new Map([[names.chunk, code]]);
    if (mappings !== undefined) {
      const sourcePath =
        pathFromOutput(dirname(join(layout.outDir, names.map)), file.path) ?? posix.basename(file.name);
      outputs.set(
        names.map,
        sourceMapText({ file: names.chunk, sourcePath, sourceText: textOfBytes(source.text), mappings }),
      );
    }
    outputs.set(names.entry, String(this.entryModule(unit, description, starter)));
    if (this.options.declarations) {
      outputs.set(names.declarations, `${GENERATED_COMMENT}\n${emitDeclarations(placedRecord(unit)!, classes)}`);
    }
    return outputs;
  }

  private entryModule({ file, names }: Unit, { record, declaresLavaClass }: Description, starter: string): ModuleText {
    const module = new ModuleText(names.entry);
    module.importForEffect(PROGRAM_FILE);
    const path = file.root.isLibrary ? posix.join(file.root.prefix, file.name) : file.name;
    // In a bundle every module has the same URL, or none.
    const url = this.isBundled ? '""' : OWN_URL;
    const args = [quote(bytesOfText(path)), url];
    if (declaresLavaClass) args.push(module.use("loadLavaClass"));
    const { imports, code } = emitExports(record, module.call(starter, ...args));
    module.append({ imports, code: code.replace(OWN_URL, url) });
    return module;
  }
}
