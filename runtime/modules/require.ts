import {
  call,
  all,
  checkString,
  dialect,
  fail,
  index,
  isTable,
  list,
  none,
  one,
  rawGet,
  setIndex,
  toText,
  truthy,
  type LuaFunction,
  type Results,
  type Table,
  type Value,
} from "../core";
import { mayUse } from "../usage";
import { chunkSources } from "./chunk-names";
import { findExactFile, findLookalikeFile } from "./files";
import { loadedModules } from "./loaded";
import { loadSharedFile, loading } from "./loading";

export const LOCAL_PATH = "./?.lua;./?/init.lua";

const builtInModules = /* @__PURE__ */ new Map<string, LuaFunction>();
const fallbackModules = /* @__PURE__ */ new Map<string, LuaFunction>();
const preload: Table = {};
/** Modules that are running, which Lua 5.1 refuses to load again. */
const unfinished = /* @__PURE__ */ new Set<string>();
let library: Table | undefined;

/** Modules that `require` finds by name when no file has that name. */
export function registerModules(loaders: Record<string, LuaFunction>): void {
  for (const [name, loader] of Object.entries(loaders)) builtInModules.set(name, loader);
}

/** Modules that `require` takes only when no searcher finds one of that name. */
export function registerFallbacks(loaders: Record<string, LuaFunction>): void {
  for (const [name, loader] of Object.entries(loaders)) fallbackModules.set(name, loader);
}

export function hasFallback(name: string): boolean {
  return fallbackModules.has(name);
}

/** The part of `package` that `require` reads. */
export function packageTable(): Table {
  if (library) return library;
  library = { $loaded: loadedModules(), $preload: preload, $path: LOCAL_PATH, $cpath: "" };
  const searchers = list([searching.$searchPreload, searching.$searchFiles, searching.$searchBuiltIns]);
  if (dialect.level >= 52) library.$searchers = searchers;
  if (dialect.level <= 52) library.$loaders = searchers;
  return library;
}

/** Before 5.4, each searcher starts its own line of the message. */
export function searchReport(lines: string[]): string {
  return (dialect.level < 54 ? "\n\t" : "") + lines.join("\n\t");
}

export function candidatePaths(name: string, path: string): string[] {
  const templates = path.split(";").filter((template) => template !== "" || dialect.level >= 54);
  return templates.map((template) => template.split("?").join(name));
}

export function missingFiles(candidates: string[]): string {
  return candidates.length === 0 ? "" : searchReport(candidates.map((candidate) => `no file '${candidate}'`));
}

/** The build's own files come first, so that what is installed on a machine does not change a built program. */
function findModuleFile(name: string, candidates: string[]): string | undefined {
  return (
    candidates.find(findExactFile) ??
    candidates.find((candidate) => loading.disk?.isReadable(candidate)) ??
    (builtInModules.has(name) ? undefined : candidates.find(findLookalikeFile))
  );
}

function loaderOfFile(name: string, path: string): LuaFunction {
  const found = findExactFile(path);
  const earlier = mayUse.packageName && found ? loading.underOtherName?.(name, found) : undefined;
  if (mayUse.packageName && earlier !== undefined) return () => earlier;
  const loader = loadSharedFile(path);
  // Libraries look for their own folder in `debug`'s name for them, which has "./" where errors do not.
  if (found && !("builtIn" in found.file) && path === `./${found.name}`) chunkSources.set(found.file, `@${path}`);
  return typeof loader === "string" ? fail(`error loading module '${name}' from file '${path}':\n\t${loader}`) : loader;
}

const searching = {
  $searchPreload(value: Value): Results {
    const name = checkString(value, 1, "?", arguments.length);
    const table = dialect.level === 51 ? index(library, "preload") : preload;
    if (!isTable(table)) fail("'package.preload' must be a table");
    const loader = index(table, name);
    if (loader === undefined) return searchReport([`no field package.preload['${name}']`]);
    return dialect.level >= 54 ? [loader, ":preload:"] : loader;
  },

  $searchFiles(value: Value): Results {
    const name = checkString(value, 1, "?", arguments.length);
    const path = toText(index(library, "path")) ?? fail("'package.path' must be a string");
    const candidates = candidatePaths(name.replaceAll(".", "/"), path);
    const found = findModuleFile(name, candidates);
    if (found === undefined) return missingFiles(candidates);
    const loader = loaderOfFile(name, found);
    return dialect.level >= 52 ? [loader, found] : loader;
  },

  $searchBuiltIns(name: Value): Results {
    return builtInModules.get(name as string) ?? none;
  },
};

function findLoader(name: string): readonly Value[] {
  const key = dialect.level === 51 ? "loaders" : "searchers";
  const searchers = index(packageTable(), key);
  if (!isTable(searchers)) fail(`'package.${key}' must be a table`);
  let report = "";
  for (let position = 1, searcher; (searcher = rawGet(searchers, position)) !== undefined; position++) {
    const answer = all(call(searcher)(name));
    if (typeof answer[0] === "function") return answer;
    const reason = toText(answer[0]);
    if (reason !== undefined) report += (dialect.level >= 54 ? "\n\t" : "") + reason;
  }
  return [fallbackModules.get(name) ?? fail(`module '${name}' not found:${report}`)];
}

function findBuiltIn(name: string): readonly Value[] {
  return [builtInModules.get(name) ?? fail(`module '${name}' not found`)];
}

function requireWith(name: string, find: (name: string) => readonly Value[]): Results {
  const loaded = loadedModules();
  const earlier = index(loaded, name);
  if (truthy(earlier)) return earlier;
  if (unfinished.has(name)) fail(`loop or previous error loading module '${name}'`);
  const [loader, origin] = find(name) as [LuaFunction, Value];
  if (dialect.level === 51) unfinished.add(name);
  let result;
  try {
    result = one(dialect.level === 51 ? loader(name) : loader(name, origin));
  } finally {
    unfinished.delete(name);
  }
  if (result !== undefined || index(loaded, name) === undefined) setIndex(loaded, name, result ?? true);
  return dialect.level >= 54 ? [index(loaded, name), origin] : index(loaded, name);
}

/** All the results of `require`. */
export function requireResults(name: string): Results {
  return requireWith(name, mayUse.searchers ? findLoader : findBuiltIn);
}

export function requireModule(name: string): Value {
  return one(requireResults(name));
}

/** `require` for a module whose file is known. */
export function requireFile(name: string, path: string): Value {
  return one(requireWith(name, () => [loaderOfFile(name, path), path]));
}
