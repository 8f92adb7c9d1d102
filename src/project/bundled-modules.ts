// Serves a project's output from memory, under ids that a bundler understands.
import { dirname, isAbsolute, join, posix, relative, resolve, sep } from "node:path";
import { type Diagnostic, isError } from "../diagnostics";
import { failure } from "./builder";
import type { Options, ResolvedOptions } from "./config/options";
import { CONFIG_NAME, resolveOptions } from "./config/resolve";
import { kindOf, realPathOf } from "./file-system";
import { NODE_FILE } from "../link/names";
import { isInside, toPosix } from "./paths";
import { type Compilation, Project } from "./project";
import { discover, isLuaFile } from "./sources/discover";
import { layoutOf } from "./sources/layout";

/** A Lua file is its entry module, and with the suffix its chunk. Shared modules are named after their source folder. */
export const OWN_ID = /\.lua(\?lua-chunk|\.js)?$|^\0?luaclassc:/i;
export const CHUNK_SUFFIX = "?lua-chunk";
const SHARED_PREFIX = "\0luaclassc:";

/** esbuild marks a virtual module by a namespace, so its id comes back without the null character. */
function normalised(id: string): string {
  return id.startsWith(SHARED_PREFIX.slice(1)) ? `\0${id}` : toPosix(id);
}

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

/** One source folder. Its output is laid out as if written beside the sources. */
class Program {
  readonly folder: string;
  private readonly project: Project;
  private current: { compilation: Compilation; ids: Map<string, string>; names: Map<string, string> } | undefined;
  private unreported: Diagnostic[] = [];

  constructor(
    readonly options: ResolvedOptions,
    private readonly key: string,
    private readonly chunkSuffix: string,
  ) {
    this.folder = resolve(options.cwd, options.outDir);
    this.project = new Project(options, true);
  }

  invalidate(): void {
    this.current = undefined;
  }

  holds(path: string): boolean {
    const folders = [this.folder, ...this.options.libraries.map((library) => resolve(this.options.cwd, library))];
    return folders.some((folder) => isInside(path, folder) || isInside(path, realPathOf(folder)));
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
    const code = isForBrowser && name === NODE_FILE ? "export {};" : name && outputs?.get(name);
    const errors = diagnostics.filter(isError);
    if (code === undefined && errors.length === 0) errors.push(notInProgram(id));
    const warnings = this.unreported.splice(0);
    // Any file can change what the others compile to.
    const isEntry = !id.endsWith(this.chunkSuffix) && !id.startsWith(SHARED_PREFIX);
    const watched = isEntry ? units.map(({ file }) => file.path) : [];
    if (code === undefined) return { errors, warnings, watched };
    const mapText = outputs!.get(`${name}.map`);
    // An empty map keeps a bundler from taking the entry module's text for that of the Lua file.
    const map: SourceMap = mapText ? JSON.parse(mapText) : { version: 3, sources: [], names: [], mappings: "" };
    return { module: { code: code.replace(/\/\/# sourceMappingURL=.*\n$/, ""), map }, errors, warnings, watched };
  }

  private compiled(): NonNullable<Program["current"]> {
    if (this.current) return this.current;
    const compilation = this.project.compile();
    const ids = new Map(
      [...(compilation.outputs?.keys() ?? [])].map((name) => [name, `${SHARED_PREFIX}${this.key}/${name}`]),
    );
    const aliases: [string, string][] = [];
    for (const { file, names } of compilation.units) {
      ids.set(names.entry, toPosix(file.path)).set(names.chunk, toPosix(file.path) + this.chunkSuffix);
      aliases.push([toPosix(realPathOf(file.path)), names.entry]);
    }
    this.unreported = compilation.diagnostics.filter((diagnostic) => !isError(diagnostic));
    const names = new Map([...aliases, ...[...ids].map(([name, id]): [string, string] => [id, name])]);
    return (this.current = { compilation, ids, names });
  }
}

function notInProgram(file: string): Diagnostic {
  const help = "check the plugin's source, include and exclude options";
  return { code: "missing-source", severity: "error", file, message: "this file is not part of the Lua program", help };
}

export class BundledModules {
  private readonly programs = new Map<string, Program>();
  private settings: ResolvedOptions | undefined;
  private settingsKey = "";
  private chunkSuffix = CHUNK_SUFFIX;
  private root = "";

  constructor(private readonly options: Options) {}

  /** Takes the bundler's root as the place where paths start, unless the options name one. */
  startAt(root: string | undefined): void {
    this.options.cwd ??= root;
  }

  /** For a tool that drops a module's query before it looks for its source map. `root` is where its URLs start. */
  avoidQueries(root: string): void {
    this.chunkSuffix = ".js";
    this.root = root;
  }

  /** Whether the id is ours. A compiled file of an output folder looks like a chunk without a query. */
  owns(id: string): boolean {
    if (!/\.lua\.js$/i.test(id)) return OWN_ID.test(id);
    return this.chunkSuffix === ".js" && this.programOf(toPosix(id))?.nameOf(toPosix(id)) !== undefined;
  }

  invalidate(): void {
    this.settings = undefined;
    for (const program of this.programs.values()) program.invalidate();
  }

  dependsOn(path: string): boolean {
    return path.endsWith(`/${CONFIG_NAME}`) || (isLuaFile(path) && this.programOf(path) !== undefined);
  }

  resolve(specifier: string, importer: string | undefined): string | undefined {
    if (specifier.startsWith(SHARED_PREFIX)) return specifier;
    if (/^\/.*\.lua\.js$/i.test(specifier)) {
      return [specifier.replace(/^\/@fs/, ""), toPosix(join(this.root, specifier))].find((id) => this.owns(id));
    }
    if (importer === undefined || !/^\.\.?\//.test(specifier)) return undefined;
    const program = this.owns(importer) ? this.programOf(normalised(importer)) : undefined;
    const name = program?.nameOf(normalised(importer));
    return name === undefined ? undefined : program!.resolve(specifier, name);
  }

  load(given: string, isForBrowser: boolean): Loaded {
    const id = normalised(given);
    try {
      return (this.programOf(id) ?? this.addProgram(id.replace(CHUNK_SUFFIX, ""))).load(id, isForBrowser);
    } catch (error) {
      return { errors: failure(error).diagnostics, warnings: [], watched: [] };
    }
  }

  private currentSettings(): ResolvedOptions {
    if (this.settings) return this.settings;
    const settings = resolveOptions(this.options);
    if (JSON.stringify(settings) !== this.settingsKey) this.programs.clear();
    this.settingsKey = JSON.stringify(settings);
    return (this.settings = settings);
  }

  private programOf(id: string): Program | undefined {
    this.currentSettings();
    if (id.startsWith(SHARED_PREFIX)) return this.programs.get(posix.dirname(id.slice(SHARED_PREFIX.length)));
    return isAbsolute(id) ? [...this.programs.values()].find((program) => program.holds(id)) : undefined;
  }

  private addProgram(path: string): Program {
    const settings = this.currentSettings();
    const isNamed = this.options.source !== undefined || settings.configFile !== undefined;
    const named = resolve(settings.cwd, settings.source);
    const source = isNamed && kindOf(named) !== undefined ? named : guessSourceFolder(path, settings);
    const outDir = kindOf(source) === "file" ? dirname(source) : source;
    const key = encodeURIComponent(toPosix(relative(settings.cwd, outDir))).replace(/[%.]/g, "_") || "_";
    if (!this.programs.has(key))
      this.programs.set(key, new Program({ ...settings, source, outDir, declarations: false }, key, this.chunkSuffix));
    return this.programs.get(key)!;
  }
}

/** The deepest folder that holds every Lua file of the top-level folder which the imported file is in. */
function guessSourceFolder(path: string, settings: ResolvedOptions): string {
  const { cwd } = settings;
  const steps = relative(cwd, dirname(path)).split(sep);
  if (!isInside(path, cwd) || steps.includes("node_modules")) return dirname(path);
  const layout = layoutOf({ ...settings, source: join(cwd, steps[0]) });
  let folder = dirname(path);
  for (const file of discover(layout.roots[0], layout)) while (!isInside(file.path, folder)) folder = dirname(folder);
  return folder;
}
