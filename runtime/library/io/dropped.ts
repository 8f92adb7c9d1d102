// Lua's collector closes a file that was dropped unclosed, and `io.open(path):read "a"` relies on it.
import type { BufferedFile } from "../../host/buffered-file";
import { ignoringFailure } from "../../host/open-files";
import { findEngine, type Engine } from "../../memory/engine";
import type { FileHandle } from "./handle";

/** Well under the usual limit of 256 or 1,024 descriptors. */
const FEWEST_FOR_A_SWEEP = 128;

const owners = /* @__PURE__ */ new Map<BufferedFile, WeakRef<object>>();
let sweepAt = FEWEST_FOR_A_SWEEP;
let engine: Engine | undefined;

export function closeWhenDropped(handle: FileHandle): FileHandle {
  if (owners.size >= sweepAt) sweep();
  owners.set(handle.file!, new WeakRef(handle.lease));
  return handle;
}

export function noteClosed(file: BufferedFile): void {
  owners.delete(file);
}

function sweep(): void {
  (engine ??= findEngine())?.collect();
  for (const [file, owner] of owners) {
    if (owner.deref() === undefined && owners.delete(file)) ignoringFailure(() => file.close());
  }
  sweepAt = Math.max(FEWEST_FOR_A_SWEEP, 2 * owners.size);
}
