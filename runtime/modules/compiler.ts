// Code that was not in the build.
import { dialect, globals, instantiate, one, type Chunk, type LuaFunction, type LuaVersion, type Value } from "../core";
import { host } from "../host/current";
import type { Stream } from "../host/host";
import { flushOpenFiles, standardInput } from "../host/open-files";
import { describeFailure } from "../host/system-error";
import { chunkSources } from "./chunk-names";
import { readDump } from "./dumps";
import type { LuaFile } from "./files";
import { loading, textChunkProblem } from "./loading";
import { packageTable } from "./require";
import { shortSource } from "./short-source";
import { systemSearchPath } from "./system-path";

/**
 * `chunkName` is the name as errors show it. `path` is set when `text` is a whole file's bytes. A syntax error is thrown
 * as an object with `line` and `message`.
 */
export type Compiler = (text: string, chunkName: string, options: { version: LuaVersion; path?: string }) => LuaFile;

const CACHED_CHUNKS = 200;
const LONGEST_CACHED_TEXT = 20_000;

let startCompiler: (() => Compiler) | undefined;
let compiler: Compiler | undefined;
const cache = /* @__PURE__ */ new Map<string, LuaFile>();

/** The constant strings that the program gives to `load`: each one's chunk, or its syntax error. */
const texts = /* @__PURE__ */ new Map<string, Chunk | string>();

function keyOf(text: string, source: string): string {
  return `${source.length} ${source}${text}`;
}

export function registerText(compiled: Chunk | string, text: string, source = text): void {
  texts.set(keyOf(text, source), compiled);
  if (typeof compiled !== "string") chunkSources.set(compiled, source);
}

/** `code` is the body of a function of the runtime, which gives a chunk. With `name`, it serves only for that. */
export type ReadyText = [text: string, code: string, name?: string];

let readyChunk: ((text: string, name: string) => Chunk | undefined) | undefined;

/** What the compiler would make of these texts, for as long as it has seen no others that could change that. */
export function registerReadyTexts(ready: ReadyText[], runtime: object): void {
  const byText = new Map(ready.map((row) => [row[0], row]));
  let made = 0;
  readyChunk = (text, name) => {
    const [, code, onlyName = name] = byText.get(text) ?? [];
    if (code === undefined || onlyName !== name) return undefined;
    // The code ends in the name of its script, which each chunk needs for itself.
    return Object.assign(new Function("runtime", `${code}-${++made}`)(runtime), { name });
  };
}

/** `start` runs when the compiler is first needed. With a compiler, files outside the build are read from disk. */
export function registerCompiler(start: () => Compiler): void {
  if (startCompiler) return;
  startCompiler = start;
  loading.disk = { isReadable, compile: compileFile, filesIn };
  const library = packageTable();
  const templates = `${library.$path};${systemSearchPath()}`.split(";");
  library.$path = [...new Set(templates)].join(";");
}

function compileDump(bytes: string, source: string, mode: string): LuaFile | string {
  if (!mode.includes("b")) return `attempt to load a binary chunk (mode is '${mode}')`;
  const dump = readDump(bytes);
  if (typeof dump === "string")
    return `${source[0] === "\x1b" ? "binary string" : source.replace(/^[@=]/, "")}: bad binary format (${dump})`;
  const file = compileText(dump.text, dump.source, "t");
  if (typeof file === "string" || "builtIn" in file || dump.isChunk) return file;
  // From 5.2 on the environment goes into the first upvalue, whichever that is. The others start as nil.
  const make = (environment: Value): LuaFunction =>
    one(
      dialect.level >= 52 ? instantiate(file, globals)(environment) : instantiate(file, environment)(),
    ) as LuaFunction;
  return { builtIn: (...args) => make(globals)(...args), make };
}

/** `source` is the chunk name as `load` takes it. A string is an error message. */
export function compileText(text: string, source: string, mode: string, path?: string): LuaFile | string {
  if (text[0] === "\x1b") return compileDump(text, source, mode);
  const problem = textChunkProblem(mode);
  if (problem) return problem;
  if (text.length > LONGEST_CACHED_TEXT || path !== undefined) return compile(text, source, path);
  const key = keyOf(text, source);
  const file = cache.get(key) ?? compile(text, source, path);
  if (cache.size === CACHED_CHUNKS) cache.clear();
  if (typeof file !== "string") cache.set(key, file);
  return file;
}

function compile(text: string, source: string, path: string | undefined): LuaFile | string {
  const name = shortSource(source, dialect);
  const compiled = texts.size > 0 ? texts.get(keyOf(text, source)) : undefined;
  if (compiled !== undefined) return compiled;
  if (startCompiler === undefined) return `${name}: this program was built without the compiler`;
  const ready = compiler === undefined && path === undefined ? readyChunk?.(text, name) : undefined;
  if (!ready) compiler ??= startCompiler();
  try {
    const file = ready ?? compiler!(text, name, { version: dialect.version, path });
    if (!("builtIn" in file)) chunkSources.set(file, source);
    return file;
  } catch (error) {
    const { line, message } = error as { line?: number; message: string };
    if (line === undefined) throw error;
    return `${name}:${line}: ${message}`;
  }
}

/** Paths written on Windows work elsewhere too. */
function withEitherSlash<Result>(path: string, use: (path: string) => Result): Result {
  try {
    return use(path);
  } catch (error) {
    if (!path.includes("\\")) throw error;
    return use(path.replaceAll("\\", "/"));
  }
}

function openForReading(path: string): Stream {
  flushOpenFiles();
  return withEitherSlash(path, (spelling) => host().open(spelling, "r"));
}

export function isReadable(path: string): boolean {
  try {
    openForReading(path).close();
    return true;
  } catch (error) {
    describeFailure(error);
    return false;
  }
}

function filesIn(folder: string): string[] | undefined {
  try {
    return withEitherSlash(folder || ".", (spelling) => host().filesIn(spelling));
  } catch (error) {
    describeFailure(error);
    return undefined;
  }
}

function readAll(stream: Stream): string {
  let text = "";
  try {
    for (let piece; (piece = stream.read()) !== "";) text += piece;
  } finally {
    stream.close();
  }
  return text;
}

function compileFile(path: string | undefined, mode: string): LuaFile | string {
  let step = "open";
  let text;
  try {
    const stream = path === undefined ? undefined : openForReading(path);
    step = "read";
    text = stream ? readAll(stream) : (standardInput().readBytes(Infinity) ?? "");
  } catch (error) {
    return `cannot ${step} ${path ?? "stdin"}: ${describeFailure(error).text}`;
  }
  return compileText(text, path === undefined ? "=stdin" : `@${path}`, mode, path ?? "stdin");
}
