// Serves a project's output from memory, under ids that a bundler understands.
import { dirname, isAbsolute, join, posix, relative, resolve, sep } from "node:path";
import type { Diagnostic } from "../diagnostics";
import { API_FILE } from "../link/names";
import type { Target } from "../link/target";
import { failure } from "./builder";
import { BundledProgram, type Loaded, SHARED_PREFIX, type WholeProgram } from "./bundled-program";
import type { Options, ResolvedOptions } from "../shared/options";
import { CONFIG_NAME, resolveOptions } from "./config/resolve";
import { kindOf } from "./file-system";
import type { Update } from "./hot-reload";
import { isInside, toPosix } from "../shared/paths";
import { besideSources } from "./source-types";
import { discover, isLuaFile } from "./sources/discover";
import { layoutOf } from "./sources/layout";

/** A Lua file is its entry module, and with the suffix its chunk. Shared modules are named after their source folder. */
export const OWN_ID = /\.lua(\?lua-chunk|\.js)?$|^\0?luaclassc:/i;
export const CHUNK_SUFFIX = "?lua-chunk";

/** esbuild marks a virtual module by a namespace, so its id comes back without the null character. */
function normalised(id: string): string {
  return id.startsWith(SHARED_PREFIX.slice(1)) ? `\0${id}` : toPosix(id);
}

export class BundledModules {
  private readonly programs = new Map<string, BundledProgram>();
  private settings: ResolvedOptions | undefined;
  private settingsKey = "";
  private chunkSuffix = CHUNK_SUFFIX;
  private root = "";

  constructor(
    private readonly options: Options,
    /** Set before any module is loaded. */
    public target: Target = "bundle",
  ) {}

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
    if (importer === undefined) return undefined;
    if (posix.basename(specifier) === API_FILE) return this.resolveApi(resolve(dirname(importer), specifier));
    if (!/^\.\.?\//.test(specifier)) return undefined;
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

  /** For a tool that links no modules. */
  wholeProgramOf(path: string): { whole?: WholeProgram; errors: Diagnostic[] } {
    const id = toPosix(path);
    try {
      return (this.programOf(id) ?? this.addProgram(id)).whole(id);
    } catch (error) {
      return { errors: failure(error).diagnostics };
    }
  }

  /** What a page must do now that the file has changed. While the program has errors it can only show them. */
  updateAfter(path: string): Update | Diagnostic[] {
    if (path.endsWith(`/${CONFIG_NAME}`)) return { reason: `${CONFIG_NAME} changed` };
    return this.programOf(path)?.updateAfter(path) ?? { reason: "the options changed" };
  }

  /** The API is imported as if it stood in the source folder. An output folder has a real one. */
  private resolveApi(path: string): string | undefined {
    if (kindOf(path) !== undefined || kindOf(dirname(path)) !== "folder") return undefined;
    const program = this.programOf(toPosix(path)) ?? this.addProgram(path);
    return program.folder === dirname(path) ? program.sharedId(API_FILE) : undefined;
  }

  private currentSettings(): ResolvedOptions {
    if (this.settings) return this.settings;
    const settings = resolveOptions(this.options);
    if (JSON.stringify(settings) !== this.settingsKey) this.programs.clear();
    this.settingsKey = JSON.stringify(settings);
    return (this.settings = settings);
  }

  private programOf(id: string): BundledProgram | undefined {
    this.currentSettings();
    if (id.startsWith(SHARED_PREFIX)) return this.programs.get(posix.dirname(id.slice(SHARED_PREFIX.length)));
    return isAbsolute(id) ? [...this.programs.values()].find((program) => program.holds(id)) : undefined;
  }

  private addProgram(path: string): BundledProgram {
    const settings = this.currentSettings();
    const isNamed = this.options.source !== undefined || settings.configFile !== undefined;
    const named = resolve(settings.cwd, settings.source);
    const source = isNamed && kindOf(named) !== undefined ? named : guessSourceFolder(path, settings);
    const laidOut = besideSources(settings, source);
    const key = encodeURIComponent(toPosix(relative(settings.cwd, laidOut.outDir))).replace(/[%.]/g, "_") || "_";
    const isTyped = ["tsconfig.json", "jsconfig.json"].some((name) => kindOf(join(settings.cwd, name)) === "file");
    const declarations = this.options.declarations ?? (settings.declarations && isTyped);
    if (!this.programs.has(key))
      this.programs.set(key, new BundledProgram({ ...laidOut, declarations }, key, this.chunkSuffix, this.target));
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
