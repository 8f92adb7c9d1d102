import { createHash } from "node:crypto";
import { programFacts, type ProgramFacts } from "../compile";
import { DiagnosticError } from "../diagnostics";
import { ClassIndex, type ModuleRecord, emitDeclarations } from "../declarations";
import { functionFilterFor } from "../libraries";
import type { ResolvedOptions } from "../project/config/options";
import type { Outputs } from "../project/output/folder";
import type { Progress } from "../project/progress";
import type { OutputLayout } from "../project/sources/layout";
import { diagnosticsOfFailure } from "../project/sources/read";
import type { Description, Unit } from "../project/unit";
import { factsByFile } from "./file-facts";
import { type Linked, type LinkedChunk, chunkOutputs, entryOutputs } from "./file-outputs";
import { COMPILER_FILE, NODE_FILE, PROGRAM_FILE, RUNTIME_FILE, RUNTIME_MAP_FILE, SUPPORT_FILE } from "./names";
import { type Needs, needsOf } from "./needs";
import { nodeModule, programModule, wantsNodeModule } from "./program";
import { RuntimeFiles } from "./runtime";
import { runtimeMapText, sourceMapComment } from "./source-map";
import { supportModule } from "./support";
import { GENERATED_COMMENT } from "./text";
import { UnitCache } from "./unit-cache";

interface CompiledFile {
  unit: Unit;
  description: Description;
}

/** Gives one part of a file's output. */
type Step<Part = Linked> = (file: CompiledFile) => Part;

/** A file's record under its name in the output folder, where it was made under the name that Lua knows. */
function placedRecord({ unit: { file }, description }: CompiledFile): ModuleRecord {
  return { ...description.record, name: file.root.outputPrefix + file.name };
}

function runStep<Part>(step: Step<Part>, file: CompiledFile): Part {
  try {
    return step(file);
  } catch (error) {
    throw new DiagnosticError(...diagnosticsOfFailure(error, file.unit.source));
  }
}

/** Turns a project's files into the texts of its output folder. */
export class Linker {
  private readonly chunks = new UnitCache<LinkedChunk>();
  private readonly entries = new UnitCache<Linked>();
  private readonly declarations = new UnitCache<Linked>();
  private readonly runtime = new RuntimeFiles();
  private runtimeMap: { runtime: string; text: string } | undefined;

  constructor(
    private readonly options: ResolvedOptions,
    private readonly isBundled: boolean,
  ) {}

  link(units: Unit[], layout: OutputLayout, onProgress?: Progress): Outputs {
    const files = units.flatMap((unit) => (unit.description ? [{ unit, description: unit.description }] : []));
    const needs = needsOf(units, this.options);
    const classes = new ClassIndex(files.map(({ description }) => description.record));
    const hasNodeModule = wantsNodeModule(needs, units);
    const facts = programFacts(
      files.map(({ description }) => description.summary),
      { isOpen: needs.isOpen },
    );
    const program = programModule({ facts, units, needs, classes, layout, options: this.options, hasNodeModule });
    program.importForEffect(SUPPORT_FILE);
    const chunkStep = this.chunkStep(facts, layout);
    const steps = [this.entryStep(needs)];
    if (this.options.declarations) steps.push(this.declarationStep(files));

    // The runtime is listed first and the program last, which is the order they are put in place.
    const outputs: Outputs = new Map([[RUNTIME_FILE, ""]]);
    if (needs.compiler) outputs.set(COMPILER_FILE, this.runtime.compiler());
    if (hasNodeModule) outputs.set(NODE_FILE, String(nodeModule()));
    const runtimeNames = new Set([...program.runtimeNames, "openNode"]);
    const chunks = files.map((file, index) => {
      onProgress?.("Compiling", index, files.length);
      const chunk = runStep(chunkStep, file);
      for (const linked of [chunk, ...steps.map((step) => runStep(step, file))]) {
        for (const [name, text] of linked.outputs) outputs.set(name, text);
        for (const name of linked.runtimeNames) runtimeNames.add(name);
      }
      return chunk;
    });
    const support = supportModule(chunks, needs);
    for (const name of support.runtimeNames) runtimeNames.add(name);
    const helpers = new Set([...chunks.flatMap((chunk) => chunk.helpers), ...support.helpers]);
    const constants = { version: this.options.lua, yields: facts.yields };
    const runtime = needs.compiler
      ? this.runtime.wholeWith(helpers)
      : this.runtime.cutTo(runtimeNames, helpers, functionFilterFor(needs), constants);
    outputs.set(RUNTIME_FILE, runtime).set(SUPPORT_FILE, String(support));
    if (this.options.sourceMap) {
      if (this.runtimeMap?.runtime !== runtime) this.runtimeMap = { runtime, text: runtimeMapText(runtime) };
      outputs.set(RUNTIME_FILE, `${runtime}${sourceMapComment(RUNTIME_FILE)}\n`);
      outputs.set(RUNTIME_MAP_FILE, this.runtimeMap.text);
    }
    return outputs.set(PROGRAM_FILE, String(program));
  }

  private chunkStep(program: ProgramFacts, { outDir }: OutputLayout): Step<LinkedChunk> {
    const factsOf = factsByFile(program);
    return ({ unit, description }) => {
      const facts = factsOf(description.summary);
      return this.chunks.get(unit, JSON.stringify(facts), () => chunkOutputs(unit, facts, outDir));
    };
  }

  private entryStep({ largeStack }: Needs): Step {
    const start = this.isBundled ? "bundled" : largeStack ? "recursive script" : "script";
    return ({ unit, description }) => this.entries.get(unit, start, () => entryOutputs(unit, description, start));
  }

  private declarationStep(files: CompiledFile[]): Step {
    const classes = new ClassIndex(files.map(placedRecord));
    const key = createHash("sha256").update(classes.signature).digest("base64");
    return (file) =>
      this.declarations.get(file.unit, key, () => {
        const text = `${GENERATED_COMMENT}\n${emitDeclarations(placedRecord(file), classes)}`;
        return { outputs: new Map([[file.unit.names.declarations, text]]), runtimeNames: [] };
      });
  }
}
