import {
  checkFunction,
  checkString,
  dialect,
  fail,
  globals,
  invoke,
  one,
  optionalString,
  raise,
  toText,
  type LuaFunction,
  type Results,
  type Resumable,
  type Value,
} from "../core";
import { compileText } from "../modules/compiler";
import type { LuaFile } from "../modules/files";
import { isFirstOpening } from "../modules/loaded";
import { functionOf, loadSharedFile, readLuaFile } from "../modules/loading";
import { protectedCall } from "./base/errors";
import { rebindable } from "./rebindable";

/** `rest` is what the caller gave from the environment argument on. */
function loaded(file: LuaFile | string, rest: Value[]): Results {
  if (typeof file === "string") return [undefined, file];
  if (dialect.level >= 52 && !("builtIn" in file)) return rebindable(file, rest.length === 0 ? globals : rest[0]);
  const isIgnored = dialect.version === "5.1" || (dialect.version === "jit" && typeof rest[0] !== "object");
  return rest.length === 0 || isIgnored ? functionOf(file) : functionOf(file, rest[0]);
}

function checkMode(mode: Value, position: number, name: string): string {
  return dialect.version === "5.1" ? "bt" : optionalString(mode, position, name, "bt");
}

function readPieces(reader: LuaFunction): string {
  let text = "";
  for (let piece; (piece = one(reader())) !== undefined && piece !== "";) {
    text += toText(piece) ?? fail("reader function must return a string");
  }
  return text;
}

const textLoaders = {
  $load(chunk: Value, chunkName: Value, modeValue: Value, ...rest: Value[]): Results {
    const mode = checkMode(modeValue, 3, "load");
    const given = dialect.version === "5.1" ? undefined : toText(chunk);
    const source = optionalString(chunkName, 2, "load", given ?? "=(load)");
    if (given !== undefined) return loaded(compileText(given, source, mode), rest);
    const reader = checkFunction(chunk, 1, "load", arguments.length);
    const [isRead, text] = protectedCall(null, () => readPieces(reader), []);
    return isRead ? loaded(compileText(text as string, source, mode), rest) : [undefined, text];
  },

  $loadstring(chunk: Value, chunkName: Value): Results {
    const text = checkString(chunk, 1, "loadstring", arguments.length);
    return loaded(compileText(text, optionalString(chunkName, 2, "loadstring", text), "bt"), []);
  },
};

/** `load` and `loadstring`, which need a registered compiler. */
export function openLoad(): void {
  if (!isFirstOpening(openLoad)) return;
  globals.$load = textLoaders.$load;
  if (dialect.level <= 52)
    globals.$loadstring = dialect.version === "5.1" ? textLoaders.$loadstring : textLoaders.$load;
}

function optionalPath(path: Value, name: string): string | undefined {
  return path === undefined ? undefined : checkString(path, 1, name, 1);
}

function fileToRun(path: Value): LuaFunction {
  const run = loadSharedFile(optionalPath(path, "dofile"));
  return typeof run === "string" ? raise(run) : run;
}

const fileLoaders = {
  $loadfile(path: Value, mode: Value, ...rest: Value[]): Results {
    return loaded(readLuaFile(optionalPath(path, "loadfile"), checkMode(mode, 2, "loadfile")), rest);
  },

  $dofile(path: Value): Results {
    return fileToRun(path)();
  },
};

const fileTwins = {
  *$dofile(path: Value): Resumable {
    return yield* invoke(fileToRun(path));
  },
};

/** `loadfile` and `dofile`. */
export function openLoadFile(): void {
  if (!isFirstOpening(openLoadFile)) return;
  Object.assign(globals, fileLoaders);
  if (dialect.level >= 52) (fileLoaders.$dofile as LuaFunction).twin = fileTwins.$dofile;
}
