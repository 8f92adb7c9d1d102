// The Lua stack, read from the engine's stack only when something asks for it.
import type { Chunk } from "./chunks";
import { captureFrames, framesOf, type EngineFrame } from "./engine-stack";
import { decodeSites, probeLineOf, siteAt, type FunctionSpan, type Site, type SiteTable } from "./sites";

export interface Frame {
  /** Undefined for a library function. */
  chunk?: Chunk;
  line?: number;
  site?: Site;
  /** Undefined for a chunk's top level. */
  function?: FunctionSpan;
  /** A library function's name. */
  name?: string;
  /** Its caller made a tail call, and is left out. */
  wasTailCalled?: boolean;
  /** It runs as a `__close` metamethod. */
  isClosing?: boolean;
}

/** A program can `load` without end, so only this many of its first and of its latest chunks keep their positions. */
const REMEMBERED_CHUNKS = 5000;
const ENGINE_FRAMES_PER_FRAME = 3;
const RUNTIME_FRAMES = 9;

const unlocated: Chunk[] = [];
const chunksByFile = new Map<string, Chunk>();
const latestFiles: string[] = [];
const tables = new WeakMap<Chunk, SiteTable>();

let reader: { locate: typeof locateChunks; read: typeof readFrames } | undefined;

/** Without this there are no frames, which is all that a bundled chunk could give. */
export function openPositions(): void {
  reader = { locate: locateChunks, read: readFrames };
}

export function rememberChunk(chunk: Chunk): void {
  if (unlocated.push(chunk) >= REMEMBERED_CHUNKS) reader?.locate();
}

/** A chunk that a bundler has moved no longer matches its sites, and goes without positions rather than wrong ones. */
function locateChunks(): void {
  for (; unlocated.length > 0; unlocated.shift()) {
    const chunk = unlocated[0];
    const frame = chunk.probe(captureFrames, 2)[1];
    if (frame?.line !== probeLineOf(chunk.sites) || chunksByFile.has(frame.file)) continue;
    chunksByFile.set(frame.file, chunk);
    if (chunksByFile.size > REMEMBERED_CHUNKS && latestFiles.push(frame.file) > REMEMBERED_CHUNKS) {
      chunksByFile.delete(latestFiles.shift()!);
    }
  }
}

/** The chunks whose positions are known. */
export function locatedChunks(): Iterable<Chunk> {
  locateChunks();
  return chunksByFile.values();
}

/** Up to `count` frames, innermost first: of the running code, or of where the engine threw `thrown`. */
export function luaFrames(count: number, thrown?: Error): Frame[] {
  return reader === undefined ? [] : reader.read(count, thrown);
}

function readFrames(count: number, thrown?: Error): Frame[] {
  locateChunks();
  if (thrown) return translate(framesOf(thrown.stack), count);
  for (let limit = RUNTIME_FRAMES + count * ENGINE_FRAMES_PER_FRAME; ; limit *= 4) {
    const engineFrames = captureFrames(limit);
    const frames = translate(engineFrames, count);
    if (frames.length === count || engineFrames.length < limit) return frames;
  }
}

function translate(engineFrames: EngineFrame[], count: number): Frame[] {
  const frames: Frame[] = [];
  // When an error closes a variable, Lua has already dropped the calls up to the one that catches it.
  let isUnwinding = false;
  for (const { file, line, column, name } of engineFrames) {
    if (name === "closeWith" && frames.length > 0) frames.at(-1)!.isClosing = true;
    isUnwinding = name.startsWith("closeUnwinding") || (isUnwinding && !/^\$(x?pcall|resume|wrap)$/.test(name));
    if (isUnwinding) continue;
    if (frames.length === count) break;
    const chunk = chunksByFile.get(file);
    if (chunk === undefined) {
      if (name[0] === "$") frames.push({ name: name.slice(1) });
      continue;
    }
    // Past the probe are the adapters of the chunk's methods, which are no Lua functions.
    if (line > probeLineOf(chunk.sites)) continue;
    let table = tables.get(chunk);
    if (table === undefined) tables.set(chunk, (table = decodeSites(chunk.sites)));
    const site = siteAt(table, line, column);
    const callee = frames.at(-1);
    if (site?.isTailCall && callee?.chunk) {
      callee.wasTailCalled = true;
    } else {
      const span = table.functions.find(({ jsStart, jsEnd }) => jsStart < line && line < jsEnd);
      frames.push({ chunk, line: site?.line ?? 1, site, function: span });
    }
  }
  return frames;
}
