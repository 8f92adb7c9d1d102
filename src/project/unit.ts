import { isDeepStrictEqual } from "node:util";
import { type FileFacts, fileFacts } from "../checks";
import { type Analysis, type Emitted, type Summary, analyse, generate } from "../compile";
import { type Diagnostic, type DiagnosticError, placeIn } from "../diagnostics";
import { describeModule } from "../declarations";
import type { Dsl } from "../frontend/classes/model";
import type { Verdicts } from "../frontend/classes/tables";
import { LuaSyntaxError } from "../frontend/parse";
import { Source } from "../frontend/source";
import type { Settings } from "../shared/options";
import { outputNames } from "../link/names";
import { bytesOfText } from "../shared/paths";
import { refuseBeyondHeap } from "./sources/heap-limit";
import { readSource } from "./sources/read";
import type { ProgramFacts, Oracle } from "../program";
import type { UnitDescription, LinkUnit, OutputNames, SourceFile } from "../link/inputs";
import { diagnosticsOfFailure } from "../shared/failures";

/** What the rest of a build needs from a file's syntax tree. */
export interface Description extends UnitDescription {
  checkFacts: FileFacts;
}

/** One version of one source file. It outlives a build in watch mode, but its syntax tree does not. */
export class Unit implements LinkUnit {
  readonly source: Source;
  readonly names: OutputNames;
  /** Set when the file is a copy of this DSL's library, which is not compiled. */
  readonly copyOf: Dsl | undefined;
  /** Undefined for such a copy, and for a file with an error. */
  readonly description: Description | undefined;
  readonly diagnostics: Diagnostic[];
  readonly syntaxError: LuaSyntaxError | undefined;
  private analysis: Analysis | undefined;
  private revision: Unit | undefined;

  constructor(
    readonly file: SourceFile,
    readonly bytes: Buffer,
    private readonly settings: Settings,
    /** Why the file could not be read. */
    readonly readFault?: DiagnosticError,
    private readonly verdicts?: Verdicts,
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
      refuseBeyondHeap(this.source, settings.lua);
      const analysis = (this.analysis = this.analyse());
      this.description = {
        summary: analysis.summary,
        record: describeModule(analysis, { types: settings.declarations || settings.enforceTypes }),
        checkFacts: fileFacts(analysis),
      };
    } catch (error) {
      if (error instanceof LuaSyntaxError) this.syntaxError = error;
      this.diagnostics.push(...diagnosticsOfFailure(error, this.source));
    }
  }

  get summary(): Summary | undefined {
    return this.description?.summary;
  }

  dropTree(): void {
    this.analysis = undefined;
    this.revision?.dropTree();
  }

  /** The same text, read with what the whole program shows of its classes. */
  revised(verdicts: Verdicts): Unit {
    if (!isDeepStrictEqual(this.revision?.verdicts, verdicts)) {
      const keepsTree = this.analysis !== undefined;
      this.revision = new Unit(this.file, this.bytes, this.settings, undefined, verdicts);
      if (!keepsTree) this.revision.dropTree();
    }
    this.analysis = undefined;
    return this.revision!;
  }

  /** The chunk's module. The tree is used up, so a second call parses the file again. */
  generate(facts: ProgramFacts, oracle: Oracle, runtimePath: string, heading: string, isEditable = false): Emitted {
    const analysis = this.analysis ?? this.analyse();
    this.dropTree();
    return generate(analysis, facts, oracle, {
      format: "module",
      runtimePath,
      heading,
      sourceMap: this.settings.sourceMap,
      hasTicks: this.settings.allowScripts,
      editId: isEditable ? bytesOfText(this.file.path) : undefined,
    });
  }

  /** For a file with a syntax error: one that raises that error when it runs, with a warning in place of the error. */
  standIn(): Unit {
    const { line, message } = this.syntaxError!;
    const bytes = Buffer.from(`${bytesOfText(this.file.name)}:${line}: ${message}`, "latin1");
    const code = `error("${[...bytes].map((byte) => `\\${byte}`).join("")}", 0)`;
    const standIn = new Unit(this.file, Buffer.from(code), { ...this.settings, encoding: undefined });
    standIn.diagnostics.push({
      ...placeIn(this.source, this.syntaxError!.offset),
      code: "newer-syntax",
      severity: "warning",
      message: `this file needs a newer Lua than ${this.settings.lua}, so loading it raises an error`,
      help: "if the program loads it under this version, choose another with --lua",
    });
    return standIn;
  }

  private analyse(): Analysis {
    const { lua, dsl } = this.settings;
    // Generated code holds the name as a Lua string.
    const name = bytesOfText(this.source.name);
    const source = name === this.source.name ? this.source : new Source(name, this.source.text);
    return analyse(source, { version: lua, dsl: dsl === "auto" ? undefined : dsl, verdicts: this.verdicts });
  }
}
