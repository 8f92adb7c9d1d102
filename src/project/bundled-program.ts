// One source folder, compiled in memory for a bundler. Its output is laid out as if written beside the sources.
import { basename, join, posix, resolve } from "node:path";
import { type Diagnostic, isError } from "../diagnostics";
import { API_FILE, NODE_FILE, PROGRAM_FILE } from "../link/names";
import type { Target } from "../link/target";
import { failure } from "./builder";
import type { ResolvedOptions } from "../shared/options";
import { realPathOf } from "./file-system";
import { HOT_CLIENT, type Update, updateBetween } from "./hot-reload";
import { isInside, toPosix } from "../shared/paths";
import { type Compilation, Project } from "./project";
import { writeSourceTypes } from "./source-types";
import type { Outputs } from "../link/inputs";

export const SHARED_PREFIX = "\0luaclassc:";

interface SourceMap {
  version: 3;
  sources: string[];
  names: string[];
  mappings: string;
}

export interface Loaded {
  module?: { code: string; map: SourceMap };
  errors: Diagnostic[];
  warnings: Diagnostic[];
  watched: string[];
}

export interface WholeProgram {
  outputs: Outputs;
  folder: string;
  entries: string[];
  /** That of the file which was asked for. */
  entry: string;
}

export class BundledProgram {
  readonly folder: string;
  private readonly project: Project;
  private current: { compilation: Compilation; ids: Map<string, string>; names: Map<string, string> } | undefined;
  private unreported: Diagnostic[] = [];
  /** The build that the open pages are running. */
  private served: Outputs | undefined;

  constructor(
    readonly options: ResolvedOptions,
    private readonly key: string,
    private readonly chunkSuffix: string,
    private readonly target: Target,
  ) {
    this.folder = resolve(options.cwd, options.outDir);
    this.project = new Project(options, target);
  }

  invalidate(): void {
    this.current = undefined;
  }

  holds(path: string): boolean {
    const folders = [this.folder, ...this.options.libraries.map((library) => resolve(this.options.cwd, library))];
    return folders.some((folder) => isInside(path, folder) || isInside(path, realPathOf(folder)));
  }

  sharedId(name: string): string {
    return `${SHARED_PREFIX}${this.key}/${name}`;
  }

  /** The output that a module id stands for. */
  nameOf(id: string): string | undefined {
    return this.compiled().names.get(id);
  }

  resolve(specifier: string, importerName: string): string {
    const name = posix.join(posix.dirname(importerName), decodeURIComponent(specifier));
    return this.compiled().ids.get(name) ?? toPosix(join(this.folder, name));
  }

  load(id: string, isForBrowser: boolean): Loaded {
    const { outputs, diagnostics, units } = this.compiled().compilation;
    const name = this.nameOf(id);
    let code = isForBrowser && name === NODE_FILE ? "export {};" : name && outputs?.get(name);
    const errors = diagnostics.filter(isError);
    if (code === undefined && errors.length === 0) errors.push(notInProgram(id));
    const warnings = this.unreported.splice(0);
    // Any file can change what the others compile to.
    const isEntry = name === API_FILE || (!id.endsWith(this.chunkSuffix) && !id.startsWith(SHARED_PREFIX));
    const watched = isEntry ? units.map(({ file }) => file.path) : [];
    if (code === undefined) return { errors, warnings, watched };
    if (name === PROGRAM_FILE && this.target === "dev server") {
      this.served ??= outputs;
      code += HOT_CLIENT;
    }
    const mapText = outputs!.get(`${name}.map`);
    // An empty map keeps a bundler from taking the entry module's text for that of the Lua file.
    const map: SourceMap = mapText ? JSON.parse(mapText) : { version: 3, sources: [], names: [], mappings: "" };
    return { module: { code: code.replace(/\/\/# sourceMappingURL=.*\n$/, ""), map }, errors, warnings, watched };
  }

  whole(id: string): { whole?: WholeProgram; errors: Diagnostic[] } {
    const { outputs, diagnostics, units } = this.compiled().compilation;
    const entry = this.nameOf(id);
    if (outputs === undefined) return { errors: diagnostics.filter(isError) };
    if (entry === undefined || !outputs.has(entry)) return { errors: [notInProgram(id)] };
    const entries = units.map(({ names }) => names.entry).filter((name) => outputs.has(name));
    return { whole: { outputs, folder: this.folder, entries, entry }, errors: [] };
  }

  updateAfter(path: string): Update | Diagnostic[] {
    try {
      const { outputs, diagnostics } = this.compiled().compilation;
      if (outputs === undefined) return diagnostics.filter(isError);
      const before = this.served;
      this.served = outputs;
      return before ? updateBetween(before, outputs, basename(path)) : { reason: "the program had not started" };
    } catch (error) {
      return failure(error).diagnostics;
    }
  }

  private compiled(): NonNullable<BundledProgram["current"]> {
    if (this.current) return this.current;
    const compilation = this.project.compile();
    const ids = new Map([...(compilation.outputs?.keys() ?? [])].map((name) => [name, this.sharedId(name)]));
    const aliases: [string, string][] = [];
    for (const { file, names } of compilation.units) {
      ids.set(names.entry, toPosix(file.path)).set(names.chunk, toPosix(file.path) + this.chunkSuffix);
      aliases.push([toPosix(realPathOf(file.path)), names.entry]);
    }
    const unwritten = this.options.declarations ? writeSourceTypes(compilation, this.options) : [];
    this.unreported = [
      ...compilation.diagnostics.filter((diagnostic) => !isError(diagnostic)),
      ...unwritten.map((fault): Diagnostic => ({ ...fault, severity: "warning" })),
    ];
    const names = new Map([...aliases, ...[...ids].map(([name, id]): [string, string] => [id, name])]);
    return (this.current = { compilation, ids, names });
  }
}

function notInProgram(file: string): Diagnostic {
  const help = "check the plugin's source, include and exclude options";
  return { code: "missing-source", severity: "error", file, message: "this file is not part of the Lua program", help };
}
