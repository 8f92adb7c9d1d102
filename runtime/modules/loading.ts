// From a path to a Lua function.
import { globals, instantiate, invoke, one, withTwin, type LuaFunction, type Results, type Value } from "../core";
import { compiledFilesIn, findExactFile, findLookalikeFile, type FoundFile, type LuaFile } from "./files";

/** Files outside the build. A program has them only together with the compiler. */
export interface Disk {
  isReadable(path: string): boolean;
  /** Reads standard input when there is no path. A string is an error message. */
  compile(path: string | undefined, mode: string): LuaFile | string;
  filesIn(folder: string): string[] | undefined;
}

export const loading: {
  disk?: Disk;
  /** Lua 5.1's `setfenv(0, …)`. */
  environment?: Value;
  /** Set by `package-name.ts`. What a file has given under its other module name. */
  underOtherName?(name: string, found: FoundFile): Value;
  /** These two are set by `used-classes.ts`. */
  started?: WeakSet<LuaFile>;
  aroundImport?(path: string, run: () => Value): Value;
} = {};

export interface Run {
  result: Value;
  /** JavaScript imported the file, and no `require` or `dofile` has asked for it since. */
  isUnclaimed: boolean;
}

/** The compiled files that have run, so that Lua and a JavaScript importer share one run. */
export const runs = /* @__PURE__ */ new WeakMap<FoundFile, Run>();

/** An environment that is passed counts even when it is nil. */
export function functionOf(file: LuaFile, ...environment: [Value?]): LuaFunction {
  loading.started?.add(file);
  const table = environment.length > 0 ? environment[0] : (loading.environment ?? globals);
  return "builtIn" in file ? (file.make?.(table) ?? file.builtIn) : instantiate(file, table);
}

export function findCompiledFile(path: string): FoundFile | undefined {
  return findExactFile(path) ?? (loading.disk?.isReadable(path) ? undefined : findLookalikeFile(path));
}

export function textChunkProblem(mode: string): string | undefined {
  return mode.includes("t") ? undefined : `attempt to load a text chunk (mode is '${mode}')`;
}

/** A string is an error message. */
export function readLuaFile(path: string | undefined, mode: string): LuaFile | string {
  const found = path === undefined ? undefined : findCompiledFile(path);
  if (found) return textChunkProblem(mode) ?? found.file;
  return loading.disk?.compile(path, mode) ?? `cannot open ${path ?? "stdin"}: No such file or directory`;
}

/** What `loadfile` does. A string is an error message. */
export function loadFile(path: string | undefined, ...environment: [Value?]): LuaFunction | string {
  const file = readLuaFile(path, "bt");
  return typeof file === "string" ? file : functionOf(file, ...environment);
}

/** `loadFile` for `require` and `dofile`, which take over the result of a file that JavaScript has just imported. */
export function loadSharedFile(path: string | undefined): LuaFunction | string {
  const found = path === undefined ? undefined : findCompiledFile(path);
  if (found === undefined) return loadFile(path);
  const earlier = runs.get(found);
  if (earlier?.isUnclaimed) {
    return () => {
      earlier.isUnclaimed = false;
      return earlier.result;
    };
  }
  const run = functionOf(found.file);
  const record = (results: Results): Results => {
    runs.set(found, { result: one(results), isUnclaimed: false });
    return results;
  };
  return withTwin(
    (...args) => record(run(...args)),
    function* (...args) {
      return record(yield* invoke(run, ...args));
    },
  );
}

/** The sorted names of the Lua files directly in a folder, or undefined if there is no such folder. */
export function listFolder(path: string): string[] | undefined {
  const compiled = compiledFilesIn(path);
  const onDisk = loading.disk?.filesIn(path);
  if (compiled === undefined && onDisk === undefined) return undefined;
  return [...new Set([...(compiled ?? []), ...(onDisk ?? [])])].filter((name) => name.endsWith(".lua")).sort();
}
