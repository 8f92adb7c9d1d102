import { readFileSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve } from "node:path";
import { DiagnosticError } from "../../diagnostics";
import { attempt, kindOf } from "../file-system";
import { displayPath, isFileSpecifier, toPosix } from "../../shared/paths";
import { DEFAULTS, type Options, type ResolvedOptions, type Settings } from "../../shared/options";
import { parseConfig } from "./read";
import { validateGiven } from "./validate";

export const CONFIG_NAME = "luaclassc.json";

/** The places where the config file may be, in order of preference. */
export function configCandidates({ config, source, cwd = "." }: Options): string[] {
  if (config === false) return [];
  if (config !== undefined) return [resolve(cwd, config)];
  const path = resolve(cwd, source ?? ".");
  return [...new Set([kindOf(path) === "file" ? dirname(path) : path, resolve(cwd)])].map((folder) =>
    join(folder, CONFIG_NAME),
  );
}

/** Rewrites paths that start at the config's folder so that they start at the working directory. */
function rebased(config: Partial<Settings>, folder: string, cwd: string): Partial<Settings> {
  const rebase = (path: string): string =>
    isAbsolute(path) ? path : relative(cwd, resolve(folder, path.replaceAll("\\", "/"))) || ".";
  const { source = DEFAULTS.source, outDir = DEFAULTS.outDir, libraries = [], modules = {} } = config;
  const rebaseModule = (target: string): string => (isFileSpecifier(target) ? `./${toPosix(rebase(target))}` : target);
  return {
    ...config,
    source: rebase(source),
    outDir: config.outDir === undefined ? outDir : rebase(outDir),
    libraries: libraries.map(rebase),
    modules: Object.fromEntries(Object.entries(modules).map(([name, target]) => [name, rebaseModule(target)])),
  };
}

function readConfig(path: string, cwd: string): Partial<Settings> {
  const name = displayPath(path, cwd);
  const bytes = attempt("read", name, () => readFileSync(path));
  return rebased(parseConfig(name, bytes), dirname(path), cwd);
}

/** The given options over the config file's, over the defaults. */
export function resolveOptions(options: Options): ResolvedOptions {
  const faults = validateGiven(options);
  if (faults.length > 0) throw new DiagnosticError(...faults);

  const { config, cwd: givenCwd = ".", ...rest } = options;
  const given = Object.fromEntries(Object.entries(rest).filter(([, value]) => value !== undefined));
  const cwd = resolve(givenCwd);
  const configFile = configCandidates(options).find((path) => config !== undefined || kindOf(path) !== undefined);
  return { ...DEFAULTS, ...(configFile && readConfig(configFile, cwd)), ...given, cwd, configFile };
}
