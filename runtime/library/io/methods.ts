import { addressOf, dialect, exactInteger, none, optionalIndex, type Results, type Value } from "../../core";
import { attempt } from "../host-results";
import { checkOption } from "../options";
import { checkFile, checkHandle, closeHandle, fileMetatable, type FileHandle } from "./handle";
import { lineIterator, readFormats, writeValues } from "./transfer";

export const fileMethods = {
  $read(handle: Value, ...formats: Value[]): Results {
    return readFormats(checkFile(handle, "read", arguments.length), formats, 2, "read");
  },

  $write(handle: Value, ...values: Value[]): Results {
    checkFile(handle, "write", arguments.length);
    return writeValues(handle as FileHandle, values, 2);
  },

  $lines(handle: Value, ...formats: Value[]): Results {
    checkFile(handle, "lines", arguments.length);
    return lineIterator(handle as FileHandle, formats, false);
  },

  $flush(handle: Value): Results {
    const file = checkFile(handle, "flush", arguments.length);
    return attempt(() => (file.flush(), true));
  },

  $seek(handle: Value, originValue: Value, offsetValue: Value): Results {
    const file = checkFile(handle, "seek", arguments.length);
    const origin = checkOption(originValue, 2, "seek", ["set", "cur", "end"], "cur");
    const offset = optionalIndex(offsetValue, 3, "seek", 0);
    return attempt(() => exactInteger(file.seek(origin, offset)));
  },

  $setvbuf(handle: Value, mode: Value, size: Value): Results {
    const file = checkFile(handle, "setvbuf", arguments.length);
    file.buffering = checkOption(mode, 2, "setvbuf", ["no", "full", "line"]);
    optionalIndex(size, 3, "setvbuf", 0);
    return attempt(() => (file.flush(), true));
  },

  $close(handle: Value): Results {
    checkFile(handle, "close", arguments.length);
    return closeHandle(handle as FileHandle);
  },
};

const metamethods = {
  $__gc(value: Value): Results {
    const handle = checkHandle(value, "__gc", arguments.length);
    if (handle.file) closeHandle(handle);
    return none;
  },

  $__tostring(value: Value): Results {
    const handle = checkHandle(value, "__tostring", arguments.length);
    return `file (${handle.file ? addressOf(handle) : "closed"})`;
  },
};

export function setUpFileMetatable(): void {
  Object.assign(fileMetatable, metamethods);
  if (dialect.level >= 53) fileMetatable.$__name = "FILE*";
  if (dialect.level >= 54) fileMetatable.$__close = metamethods.$__gc;
  fileMetatable.$__index = Object.assign(dialect.level >= 54 ? {} : fileMetatable, fileMethods);
}
