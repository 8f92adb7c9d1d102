// Running a file as the `lua` command does.
import {
  LuaError,
  asLuaError,
  call,
  dialect,
  encodeUtf8,
  globals,
  list,
  luaFrames,
  metatableOf,
  one,
  protection,
  rawSet,
  toText,
  typeName,
  type Value,
} from "../core";
import { endsWithModule } from "../core/endings";
import { nodeModule, nodeProcess } from "../host/node";
import { settleOutput, takeOverProcess, withBufferedOutput, writeError } from "../host/output";
import { OUTERMOST_FRAME, formatTraceback } from "./traceback";

const OVERFLOW_FRAMES = 10;

/** Whether the file at `url` is the one that `node` was told to run. */
export function isMainScript(url: string | undefined): boolean {
  const script = nodeProcess()?.argv[1];
  if (!script || !url?.startsWith("file:")) return false;
  const { existsSync, realpathSync } = nodeModule("fs")!;
  const path = nodeModule("url")!.fileURLToPath(url);
  // The command line may leave out the extension, or go through a link.
  const isSameFile = (named: string): boolean => existsSync(named) && realpathSync(named) === realpathSync(path);
  return script === path || isSameFile(script) || isSameFile(`${script}.js`);
}

/** The text of the main script, once it has been needed. */
let scriptText: string | undefined;

/** The main script's URL, if it is the module for `path` or a bundle made from that. Some bundles have no `url`. */
export function findScript(url: string | undefined, path: string): string | undefined {
  const { readFileSync, statSync } = nodeModule("fs")!;
  const { fileURLToPath, pathToFileURL } = nodeModule("url")!;
  const named = nodeProcess()!.argv[1];
  const isFile = (candidate: string): boolean => statSync(candidate, { throwIfNoEntry: false })?.isFile() === true;
  if (url === undefined && named) {
    const file = [named, `${named}.js`].find(isFile);
    url = file && pathToFileURL(file).href;
  }
  if (!isMainScript(url)) return undefined;
  scriptText ??= readFileSync(fileURLToPath(url!), "latin1");
  return endsWithModule(scriptText, path) ? url : undefined;
}

export function abort(message: string): never {
  writeError(`lua: ${message}\n`);
  nodeProcess()!.exit(1);
  throw new Error(message);
}

function describeUncaught(thrown: unknown): string {
  const error = asLuaError(thrown);
  const value = error.luaValue;
  const describer = metatableOf(value)?.$__tostring;
  if (toText(value) === undefined && describer !== undefined) {
    try {
      const description = one(call(describer)(value));
      if (typeof description === "string") return description;
    } catch (nested) {
      const nestedValue = asLuaError(nested).luaValue;
      if (typeof nestedValue === "string") return nestedValue;
    }
  }
  const isEngineError = thrown instanceof Error && !(thrown instanceof LuaError);
  const frames = isEngineError ? luaFrames(OVERFLOW_FRAMES, thrown) : (error.frames ?? []);
  const message = toText(value) ?? `(error object is a ${typeName(value)} value)`;
  return `${message}\n${formatTraceback([...frames, OUTERMOST_FRAME])}`;
}

/** Sets `arg`, and gives `run` the arguments. An error ends the process. */
export function runAsMain(name: string, commandLine: string[], run: (args: string[]) => Value): Value {
  const args = commandLine.map(encodeUtf8);
  const table = list([...args]);
  rawSet(table, -1, encodeUtf8(nodeProcess()!.argv0));
  rawSet(table, 0, name);
  globals.$arg = table;
  takeOverProcess();
  try {
    return withBufferedOutput(() => run(args));
  } catch (thrown) {
    protection.handler = undefined;
    // Before 5.3, `error()` is how a script ends with a failure and no message.
    if (dialect.level <= 52 && thrown instanceof LuaError && thrown.luaValue === undefined) {
      settleOutput();
      nodeProcess()!.exit(1);
    }
    abort(describeUncaught(thrown));
  }
}
