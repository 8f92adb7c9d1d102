import { dirname, resolve } from "node:path";
import { type Diagnostic, DiagnosticError, isError } from "../diagnostics";
import type { Options, ResolvedOptions } from "../shared/options";
import { resolveOptions } from "./config/resolve";
import { kindOf } from "./file-system";
import { OutputFolder } from "./output/folder";
import { displayPath } from "../shared/paths";
import type { Progress } from "../shared/progress";
import { Project } from "./project";
import type { CompilerNote } from "../shared/compiler-note";

export interface CheckResult {
  /** For a build, that there was no error. For a check, that there was no finding at all. */
  ok: boolean;
  diagnostics: Diagnostic[];
  /** How many Lua files were read. */
  files: number;
}

export interface BuildResult extends CheckResult {
  /** Paths under the output folder. Files that were already right are not written. */
  written: string[];
  removed: string[];
  milliseconds: number;
  /** Set if the output carries the compiler, which is several times the size of the rest. */
  compiler?: CompilerNote;
}

/** The result for a fault in the user's input. Any other error is thrown on. */
export function failure(error: unknown): BuildResult {
  if (!(error instanceof DiagnosticError)) throw error;
  return { ok: false, diagnostics: error.diagnostics, files: 0, written: [], removed: [], milliseconds: 0 };
}

/** Builds one project into its output folder, any number of times. */
export class Builder {
  private readonly project: Project;
  private readonly output: OutputFolder;

  constructor(readonly options: ResolvedOptions) {
    const outDir = resolve(options.cwd, options.outDir);
    this.project = new Project(options);
    this.output = new OutputFolder(outDir, displayPath(outDir, options.cwd));
  }

  /** Changes whenever a build finds that a source has changed. */
  get revision(): number {
    return this.project.revision;
  }

  inputFolders(): string[] {
    const { cwd, source, libraries } = this.options;
    return [source, ...libraries].map((input) => {
      const path = resolve(cwd, input);
      return kindOf(path) === "file" ? dirname(path) : path;
    });
  }

  build(onProgress?: Progress): BuildResult {
    const start = performance.now();
    try {
      const { outputs, diagnostics, files, compiler } = this.project.compile(onProgress);
      const change = outputs ? this.output.write(outputs) : { written: [], removed: [], diagnostics: [] };
      return {
        ...change,
        ...(compiler && { compiler }),
        ok: !diagnostics.some(isError),
        diagnostics: [...diagnostics, ...change.diagnostics],
        files,
        milliseconds: performance.now() - start,
      };
    } catch (error) {
      return failure(error);
    }
  }
}

/** Compiles a project into its output folder. When it fails, the folder stays as it was. */
export async function build(options: Options = {}, onProgress?: Progress): Promise<BuildResult> {
  try {
    return new Builder(resolveOptions(options)).build(onProgress);
  } catch (error) {
    return failure(error);
  }
}

/** Reports what a build would, and writes nothing. */
export async function check(options: Options = {}, onProgress?: Progress): Promise<CheckResult> {
  try {
    const { diagnostics, files } = new Project(resolveOptions(options)).check(onProgress);
    return { ok: diagnostics.length === 0, diagnostics, files };
  } catch (error) {
    return failure(error);
  }
}
