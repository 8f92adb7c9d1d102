import { Userdata, dialect, fail, typeError, type Results, type Table, type Value } from "../../core";
import type { BufferedFile } from "../../host/buffered-file";
import { attempt, statusResults } from "../host-results";
import { noteClosed } from "./dropped";

export const fileMetatable: Table = {};

/** What Lua code holds for a file. */
export class FileHandle extends Userdata {
  /** Undefined once closed. */
  file: BufferedFile | undefined;
  /** Only a standard stream has one. */
  readonly descriptor: number | undefined;
  /** Lives as long as the handle, or the rebuilt one that a finalizer gets. */
  readonly lease = {};

  constructor(file: BufferedFile, descriptor?: number) {
    super();
    this._meta = fileMetatable;
    this.file = file;
    this.descriptor = descriptor;
  }
}

export function checkHandle(value: Value, name: string, count: number): FileHandle {
  return value instanceof FileHandle ? value : typeError(value, 1, name, count, "FILE*");
}

export function checkFile(value: Value, name: string, count: number): BufferedFile {
  return checkHandle(value, name, count).file ?? fail("attempt to use a closed file");
}

/** `handle` is open. */
export function closeHandle(handle: FileHandle): Results {
  if (handle.descriptor !== undefined) return [undefined, "cannot close standard file"];
  const file = handle.file!;
  handle.file = undefined;
  noteClosed(file);
  return attempt(() => {
    const status = file.close();
    return status && dialect.level >= 52 ? statusResults(status) : true;
  });
}
