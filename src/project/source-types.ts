// Declarations beside the sources, which is where TypeScript looks for those of `import … from "./Player.lua"`.
import { readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join, posix, relative, resolve, sep } from "node:path";
import { API_DECLARATIONS, GENERATED_MARK } from "../link/names";
import type { Diagnostic } from "../diagnostics";
import { type CheckResult, failure } from "./builder";
import type { Options, ResolvedOptions } from "../shared/options";
import { resolveOptions } from "./config/resolve";
import { attempt, kindOf } from "./file-system";
import { displayPath, toPosix } from "../shared/paths";
import { type Compilation, Project } from "./project";

const SUFFIX = ".d.ts";
const SPECIFIER = /(?<=^import .* from |typeof import\()"(\.[^"]*)"/gm;

/** The options that lay a program's output out as if it were written beside the sources. */
export function besideSources(
  options: ResolvedOptions,
  source = resolve(options.cwd, options.source),
): ResolvedOptions {
  return { ...options, source, outDir: kindOf(source) === "file" ? dirname(source) : source };
}

function textsOf({ outputs, units }: Compilation, folder: string): Map<string, string> {
  const sources = new Map(units.map(({ names, file }) => [names.entry, file.path]));
  const places = units.map(({ names, file }) => [names.declarations, file.path + SUFFIX]);
  const texts = new Map<string, string>();
  for (const [name, path] of [...places, [API_DECLARATIONS, join(folder, API_DECLARATIONS)]]) {
    const text = outputs!.get(name)?.replace(SPECIFIER, (quoted, specifier) => {
      const source = sources.get(posix.join(posix.dirname(name), decodeURIComponent(specifier)));
      return source ? JSON.stringify(toPosix(relative(dirname(path), source)).replace(/^(?!\.\.\/)/, "./")) : quoted;
    });
    if (text !== undefined && !path.split(sep).includes("node_modules")) texts.set(path, text);
  }
  return texts;
}

function presentText(path: string): string | undefined {
  return kindOf(path) === "file" ? readFileSync(path, "utf8") : undefined;
}

/** A declaration file that somebody wrote by hand is left alone. */
export function writeSourceTypes(compilation: Compilation, { cwd, outDir }: ResolvedOptions): Diagnostic[] {
  if (compilation.outputs === undefined) return [];
  const texts = textsOf(compilation, outDir);
  try {
    for (const [path, text] of texts) {
      attempt("write", displayPath(path, cwd), () => {
        const present = presentText(path);
        if (present !== text && (present?.includes(GENERATED_MARK) ?? true)) writeFileSync(path, text);
      });
    }
    attempt("write", displayPath(outDir, cwd), () => removeOrphans(outDir));
    return [];
  } catch (error) {
    return failure(error).diagnostics;
  }
}

function removeOrphans(folder: string): void {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const { name } = entry;
    const path = join(folder, name);
    if (entry.isDirectory() && !/^(\.|node_modules$)/.test(name)) removeOrphans(path);
    if (!name.endsWith(`.lua${SUFFIX}`)) continue;
    const isOrphan = kindOf(join(folder, basename(name, SUFFIX))) === undefined;
    if (isOrphan && presentText(path)?.includes(GENERATED_MARK)) rmSync(path);
  }
}

/** What `luaclassc types` does. */
export function writeTypes(options: Options): CheckResult {
  try {
    const settings = { ...besideSources(resolveOptions(options)), declarations: true };
    const compilation = new Project(settings, "bundle").compile();
    const faults = writeSourceTypes(compilation, settings);
    const ok = compilation.outputs !== undefined && faults.length === 0;
    return { ok, diagnostics: [...compilation.diagnostics, ...faults], files: compilation.files };
  } catch (error) {
    return failure(error);
  }
}
