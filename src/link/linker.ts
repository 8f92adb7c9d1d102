import { DiagnosticError, textOfBytes } from "../diagnostics";
import { DeclarationWriter, DeclaredProgram, emitContracts } from "../declarations";
import type { ResolvedOptions } from "../shared/options";
import { loadPathsOf } from "./loads";
import type { CompilerNote } from "../shared/compiler-note";
import type { Progress } from "../shared/progress";
import { type Linked, type LinkedChunk, chunkOutputs, entryOutputs, textOutputs } from "./file-outputs";
import {
  COMPILER_FILE,
  NODE_FILE,
  PROGRAM_FILE,
  RUNTIME_FILE,
  RUNTIME_MAP_FILE,
  SUPPORT_FILE,
  textFile,
} from "./names";
import { packageNameOf } from "./package-name";
import { nodeModule, programModule, wantsNodeModule } from "./program";
import { RuntimeFiles } from "./runtime";
import { runtimeMapText, sourceMapComment } from "./source-map";
import { supportModule } from "./support";
import { GENERATED_COMMENT, quote } from "./text";
import { type Cause, type Model, ModelCache } from "../program";
import { keepsFunction, mayReach } from "../program/needs";
import { sourcesOf } from "./sources";
import type { Target } from "./target";
import { Embedding } from "./embedding";
import { Reach } from "./reach";
import { ReadyTexts } from "./ready-texts";
import { UnitCache } from "./unit-cache";
import { diagnosticsOfFailure } from "../shared/failures";
import type { LinkUnit, UnitDescription, OutputLayout, Outputs } from "./inputs";

interface CompiledFile {
  unit: LinkUnit;
  description: UnitDescription;
}

/** Gives one part of a file's output. */
type Step<Part = Linked> = (file: CompiledFile) => Part;

function outputNameOf({ file }: LinkUnit): string {
  return file.root.outputPrefix + file.name;
}

function runStep<Part>(step: Step<Part>, file: CompiledFile): Part {
  try {
    return step(file);
  } catch (error) {
    throw new DiagnosticError(...diagnosticsOfFailure(error, file.unit.source));
  }
}

function compilerNote(cause: Cause | undefined): CompilerNote | undefined {
  const source = (cause?.file as Partial<LinkUnit> | undefined)?.source;
  return cause && { file: source?.name, line: source?.lineAt(cause.offset), reason: textOfBytes(cause.reason) };
}

/** Turns a project's files into the texts of its output folder. */
export class Linker {
  private readonly chunks = new UnitCache<LinkedChunk>();
  private readonly models = new ModelCache();
  /** The chunks that are known to agree with each analysis. */
  private readonly agreeing = new WeakMap<object, WeakSet<LinkedChunk>>();
  private readonly entries = new UnitCache<Linked>();
  private readonly declarations = new DeclarationWriter();
  private readonly runtime = new RuntimeFiles();
  private readonly readyTexts: ReadyTexts;
  private runtimeMap: { runtime: string; text: string } | undefined;

  constructor(
    private readonly options: ResolvedOptions,
    private readonly target: Target,
  ) {
    this.readyTexts = new ReadyTexts(options);
  }

  link(
    units: LinkUnit[],
    layout: OutputLayout,
    onProgress?: Progress,
  ): { outputs: Outputs; compiler: CompilerNote | undefined } {
    const files = units.flatMap((unit) => (unit.description ? [{ unit, description: unit.description }] : []));
    const isEditable = this.target === "dev server";
    const sources = { ...sourcesOf(units, layout.roots[0], this.options), isEditable };
    const { model, analysis } = this.models.get(
      sources,
      units.map(({ file }) => file.path),
    );
    const reach = new Reach(units, model);
    const embedding = new Embedding(units, sources, model, reach.isKnown, this.options, this.target);
    const { needs, facts } = model;
    const classes = new DeclaredProgram(
      files.map(({ unit, description: { record } }) => ({
        record,
        outputName: outputNameOf(unit),
        paths: loadPathsOf(unit.file),
      })),
    );
    // A first use of `os` must not change the modules of a page that is running.
    const hasNodeModule = !isEditable && wantsNodeModule(needs, units);
    const program = programModule({ units, reach, needs, classes, layout, options: this.options, hasNodeModule });
    program.importForEffect(SUPPORT_FILE);
    if (this.options.enforceTypes) program.append(emitContracts(classes));
    const packageName = units.some(model.isOnlyModule) ? packageNameOf(units, layout.roots[0]) : undefined;
    if (packageName) program.run("nameSourceFolder", quote(packageName));
    if (facts.isOpen && !facts.yields) program.run("refuseCoroutines");
    if (this.target === "tests") program.run("watchForSpies");
    const chunkStep = this.chunkStep(model, analysis, layout);
    const steps = [this.entryStep(model, reach.isKnown)];
    if (this.options.declarations) steps.push(this.declarationStep(classes));

    // The runtime is listed first and the program last, which is the order they are put in place.
    const outputs: Outputs = new Map([[RUNTIME_FILE, ""]]);
    if (needs.compiler) outputs.set(COMPILER_FILE, this.runtime.compiler());
    if (needs.compiler && !isEditable)
      for (const [name, text] of this.readyTexts.link(units, program)) outputs.set(name, text);
    if (hasNodeModule) outputs.set(NODE_FILE, String(nodeModule()));
    const runtimeNames = new Set([...program.runtimeNames, ...embedding.runtimeNames, "openNode"]);
    const chunks = files.map((file, index) => {
      onProgress?.("Compiling", index, files.length);
      const chunk = runStep(chunkStep, file);
      for (const linked of [chunk, ...steps.map((step) => runStep(step, file))]) {
        for (const [name, text] of linked.outputs) outputs.set(name, text);
        for (const name of linked.runtimeNames) runtimeNames.add(name);
      }
      return chunk;
    });
    for (const [position, text] of needs.texts.entries()) {
      if (!text.analysis) continue;
      chunks.push(textOutputs(text, textFile(position), model));
      for (const [name, code] of chunks.at(-1)!.outputs) outputs.set(name, code);
    }
    const support = supportModule(chunks, mayReach(needs, units, "debug"));
    for (const name of support.runtimeNames) runtimeNames.add(name);
    const helpers = new Set([...chunks.flatMap((chunk) => chunk.helpers), ...support.helpers]);
    const usage = {
      ...needs.usage,
      ...(layout.roots.length > 1 && { paths: true }),
      packageName: runtimeNames.has("nameSourceFolder"),
      enforcedTypes: this.options.enforceTypes,
      constructors: helpers.has("classes"),
      tailCallsInMethods: helpers.has("bounce"),
    };
    const constants = { version: this.options.lua, yields: facts.yields, usage };
    const runtime =
      needs.compiler || isEditable
        ? this.runtime.wholeWith(isEditable ? undefined : helpers)
        : this.runtime.cutTo(runtimeNames, helpers, (library, name) => keepsFunction(needs, library, name), constants);
    outputs.set(RUNTIME_FILE, runtime).set(SUPPORT_FILE, String(support));
    if (this.options.sourceMap) {
      if (this.runtimeMap?.runtime !== runtime) this.runtimeMap = { runtime, text: runtimeMapText(runtime) };
      outputs.set(RUNTIME_FILE, `${runtime}${sourceMapComment(RUNTIME_FILE)}\n`);
      outputs.set(RUNTIME_MAP_FILE, this.runtimeMap.text);
    }
    const programText = String(program);
    for (const [name, text] of embedding.outputs(new Map(outputs).set(PROGRAM_FILE, programText)))
      outputs.set(name, text);
    return { outputs: outputs.set(PROGRAM_FILE, programText), compiler: compilerNote(needs.compiler) };
  }

  private chunkStep(model: Model, analysis: object, { outDir }: OutputLayout): Step<LinkedChunk> {
    const key = JSON.stringify(model.facts);
    const agreeing = this.agreeing.get(analysis) ?? new WeakSet();
    this.agreeing.set(analysis, agreeing);
    return ({ unit }) => {
      const isCurrent = (chunk: LinkedChunk): boolean =>
        model.isLocal || agreeing.has(chunk) || chunk.agreesWith(model.oracleFor(unit));
      const make = (): LinkedChunk => chunkOutputs(unit, model, outDir, this.target === "dev server");
      const chunk = this.chunks.get(unit, key, make, isCurrent);
      agreeing.add(chunk);
      return chunk;
    };
  }

  private entryStep(model: Model, hasReach: boolean): Step {
    const start = this.target !== "folder" ? "bundled" : model.needs.largeStack ? "recursive script" : "script";
    return ({ unit, description }) => {
      const loader = model.classLoaderOf(unit);
      const isOnlyModule = model.isOnlyModule(unit);
      return this.entries.get(unit, `${start} ${loader} ${hasReach} ${isOnlyModule}`, () =>
        entryOutputs(unit, description, { start, loader, hasReach, isOnlyModule, isTyped: this.options.enforceTypes }),
      );
    };
  }

  private declarationStep(program: DeclaredProgram): Step {
    const textOf = this.declarations.open(program);
    return ({ unit }) => {
      const text = `${GENERATED_COMMENT}\n${textOf(outputNameOf(unit))}`;
      return { outputs: new Map([[unit.names.declarations, text]]), runtimeNames: [] };
    };
  }
}
