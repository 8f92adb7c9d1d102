import { type FileFacts, fileFacts } from "../checks";
import { type Analysis, type ProgramFacts, type Summary, analyse, generate } from "../compile";
import type { Diagnostic, DiagnosticError } from "../diagnostics";
import { type ModuleRecord, describeModule } from "../emit/declarations";
import type { Dsl } from "../frontend/classes/model";
import { Source } from "../frontend/source";
import type { Settings } from "./config/options";
import { RUNTIME_FILE, outputNames, type OutputNames } from "./link/names";
import { sourceMapComment } from "./link/source-map";
import { GENERATED_COMMENT, specifier } from "./link/text";
import type { SourceFile } from "./sources/discover";
import { bytesOfText } from "./paths";
import { diagnosticsOfFailure, readSource } from "./sources/read";
import { showsRecursion } from "./sources/recursion";

/** What the rest of a build needs from a file's syntax tree. */
export interface Description {
  summary: Summary;
  record: ModuleRecord;
  checkFacts: FileFacts;
  declaresLavaClass: boolean;
  showsRecursion: boolean;
}

export interface GeneratedChunk {
  code: string;
  mappings: string | undefined;
}

/** One version of one source file. It outlives a build in watch mode, but its syntax tree does not. */
export class Unit {
  readonly source: Source;
  readonly names: OutputNames;
  /** Set when the file is a copy of this DSL's library, which is not compiled. */
  readonly copyOf: Dsl | undefined;
  /** Undefined for such a copy, and for a file with an error. */
  readonly description: Description | undefined;
  readonly diagnostics: Diagnostic[];
  private analysis: Analysis | undefined;
  private generated: { factsKey: string; chunk: GeneratedChunk } | undefined;

  constructor(
    readonly file: SourceFile,
    readonly bytes: Buffer,
    private readonly settings: Settings,
    /** Why the file could not be read. */
    readonly readFault?: DiagnosticError,
  ) {
    this.names = outputNames(file);
    ({
      source: this.source,
      copyOf: this.copyOf,
      diagnostics: this.diagnostics,
    } = readSource(file.name, bytes, settings));
    this.diagnostics.push(...(readFault?.diagnostics ?? []));
    if (this.copyOf || readFault) return;
    try {
      const analysis = (this.analysis = this.analyse());
      this.description = {
        summary: analysis.summary,
        record: describeModule(analysis, { types: settings.declarations }),
        checkFacts: fileFacts(analysis),
        declaresLavaClass: analysis.classes.some((model) => model.dsl === "lava"),
        showsRecursion: showsRecursion(analysis),
      };
    } catch (error) {
      this.diagnostics.push(...diagnosticsOfFailure(error, this.source));
    }
  }

  dropTree(): void {
    this.analysis = undefined;
  }

  /** The chunk's module. It is made again only when `factsKey` has changed. */
  generate(facts: ProgramFacts, factsKey: string): GeneratedChunk {
    if (this.generated?.factsKey === factsKey) return this.generated.chunk;
    const analysis = this.analysis ?? this.analyse();
    this.dropTree();
    const { code, mappings } = generate(analysis, facts, {
      format: "module",
      runtimePath: specifier(this.names.chunk, RUNTIME_FILE),
      sourceMap: this.settings.sourceMap,
    });
    // At the end, because the chunk knows its own positions.
    const comments = [GENERATED_COMMENT, ...(mappings === undefined ? [] : [sourceMapComment(this.names.chunk)])];
    const chunk = { code: `${code}${code.endsWith("\n") ? "" : "\n"}${comments.join("\n")}\n`, mappings };
    this.generated = { factsKey, chunk };
    return chunk;
  }

  private analyse(): Analysis {
    const { lua, dsl } = this.settings;
    // Generated code holds the name as a Lua string.
    const name = bytesOfText(this.source.name);
    const source = name === this.source.name ? this.source : new Source(name, this.source.text);
    return analyse(source, { version: lua, dsl: dsl === "auto" ? undefined : dsl });
  }
}
