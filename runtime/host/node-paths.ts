import { nodeModule, toBuffer } from "./node";

/** A worker thread cannot change the process's working folder, so there Lua has one of its own. */
export const workingFolder: { path?: string } = {};

export function toBytes(text: string): string {
  return globalThis.Buffer.from(text).toString("latin1");
}

/** C stops reading a string at its first zero byte, where Node would refuse it. */
export function asCString(bytes: string): string {
  return bytes.split("\0", 1)[0];
}

export function toPath(bytes: string): Buffer {
  const path = asCString(bytes);
  const isAsGiven = workingFolder.path === undefined || path === "" || nodeModule("path")!.isAbsolute(path);
  return toBuffer(isAsGiven ? path : `${workingFolder.path}/${path}`);
}
