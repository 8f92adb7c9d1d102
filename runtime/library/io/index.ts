import {
  argumentError,
  checkAny,
  checkString,
  dialect,
  fail,
  optionalString,
  toText,
  type Results,
  type Value,
} from "../../core";
import { host } from "../../host/current";
import type { OpenMode } from "../../host/host";
import {
  OpenFile,
  StandardOutput,
  errorOutput,
  flushOpenFiles,
  prepareForCommand,
  standardInput,
} from "../../host/open-files";
import { SystemError, describeFailure } from "../../host/system-error";
import { forgetCompiledFile } from "../../modules/files";
import { defineLibrary, isFirstOpening } from "../../modules/loaded";
import { loading } from "../../modules/loading";
import { attempt, failureResults } from "../host-results";
import { closeWhenDropped } from "./dropped";
import { FileHandle, checkFile } from "./handle";
import { fileMethods, setUpFileMetatable } from "./methods";
import { lineIterator, readFormats, writeValues } from "./transfer";

type Direction = "input" | "output";

let defaults: Record<Direction, FileHandle>;

function open(path: string, mode: OpenMode): FileHandle {
  flushOpenFiles();
  const handle = closeWhenDropped(new FileHandle(new OpenFile(host().open(path, mode), mode)));
  if (mode !== "r" && loading.disk) forgetCompiledFile(path);
  return handle;
}

function openOrRaise(path: string, mode: OpenMode, name: string): FileHandle {
  try {
    return open(path, mode);
  } catch (error) {
    const { text } = describeFailure(error);
    if (dialect.level === 51) argumentError(1, name, `${path}: ${text}`);
    fail(`cannot open file '${path}' (${text})`);
  }
}

function defaultHandle(direction: Direction): FileHandle {
  const handle = defaults[direction];
  if (handle.file) return handle;
  if (dialect.version === "jit") fail("standard file is closed");
  fail(`${dialect.level >= 54 ? "default" : "standard"} ${direction} file is closed`);
}

function redirect(direction: Direction, target: Value): FileHandle {
  const path = toText(target);
  if (path !== undefined) {
    defaults[direction] = openOrRaise(path, direction === "input" ? "r" : "w", direction);
  } else if (target !== undefined) {
    checkFile(target, direction, 1);
    defaults[direction] = target as FileHandle;
  }
  return defaults[direction];
}

const ioFunctions = {
  $open(pathValue: Value, modeValue: Value): Results {
    const path = checkString(pathValue, 1, "open", arguments.length);
    const mode = optionalString(modeValue, 2, "open", "r");
    if (dialect.level >= 52 && !/^[rwa]\+?b*$/.test(mode)) argumentError(2, "open", "invalid mode");
    // Lua 5.1 leaves the mode to C, which ignores the letters it does not know.
    if (!/^[rwa]/.test(mode)) return failureResults(new SystemError("EINVAL"), path);
    return attempt(() => open(path, (mode[0] + (mode.includes("+") ? "+" : "")) as OpenMode), path);
  },

  $popen(commandValue: Value, modeValue: Value): Results {
    const command = checkString(commandValue, 1, "popen", arguments.length);
    const mode = optionalString(modeValue, 2, "popen", "r");
    if (mode !== "r" && mode !== "w") {
      if (dialect.level >= 53) argumentError(2, "popen", "invalid mode");
      return failureResults(new SystemError("EINVAL"), command);
    }
    prepareForCommand();
    return attempt(() => new FileHandle(new OpenFile(host().openCommand(command, mode), mode, true)), command);
  },

  $tmpfile(): Results {
    return attempt(() => closeWhenDropped(new FileHandle(new OpenFile(host().openTemporary(), "w+"))));
  },

  $close(handle: Value): Results {
    return fileMethods.$close(arguments.length === 0 ? defaults.output : handle);
  },

  $type(value: Value): Results {
    checkAny(1, "io.type", arguments.length);
    return value instanceof FileHandle ? (value.file ? "file" : "closed file") : undefined;
  },

  $input(target: Value): Results {
    return redirect("input", target);
  },

  $output(target: Value): Results {
    return redirect("output", target);
  },

  $read(...formats: Value[]): Results {
    return readFormats(defaultHandle("input").file!, formats, 1, "read");
  },

  $write(...values: Value[]): Results {
    return writeValues(defaultHandle("output"), values, 1);
  },

  $flush(): Results {
    return fileMethods.$flush(defaultHandle("output"));
  },

  $lines(path: Value, ...formats: Value[]): Results {
    if (path === undefined) {
      checkFile(defaults.input, "lines", 1);
      return lineIterator(defaults.input, formats, false);
    }
    const handle = openOrRaise(checkString(path, 1, "lines", 1), "r", "lines");
    const iterator = lineIterator(handle, formats, true);
    return dialect.level >= 54 ? [iterator, undefined, undefined, handle] : iterator;
  },
};

export function openIo(): void {
  if (!isFirstOpening(openIo)) return;
  setUpFileMetatable();
  const input = new FileHandle(standardInput(), 0);
  const output = new FileHandle(new StandardOutput(), 1);
  defaults = { input, output };
  defineLibrary("io", { ...ioFunctions, $stdin: input, $stdout: output, $stderr: new FileHandle(errorOutput(), 2) });
}
