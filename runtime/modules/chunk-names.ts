import { dialect, type Chunk } from "../core";
import { shortSource } from "./short-source";

/** The name that `load` was given for a chunk, or the path by which `require` found it. */
export const chunkSources = /* @__PURE__ */ new WeakMap<Chunk, string>();

/** The chunk's name as `debug` shows it. */
export function debugName(chunk: Chunk): string {
  const source = chunkSources.get(chunk);
  return source === undefined ? chunk.name : shortSource(source, dialect);
}
