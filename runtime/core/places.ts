// Where each chunk's code stands among the engine's scripts, whatever a bundler has done to it.
import type { Chunk } from "./chunks";
import { CAPTURING_FRAMES, captureStack, framesIn, type EngineFrame } from "./engine-stack";

/** From the call of `chunk` to the end of its function. */
export interface ChunkPlace {
  chunk: Chunk;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  /** Of the function's text, whichever line ends it has. */
  length: number;
}

/** A program can `load` without end, so only this many of its first and of its latest scripts keep their places. */
const REMEMBERED_SCRIPTS = 5000;
/** The least that stands before the function in `chunk("name", function)`, apart from the name. */
const SHORTEST_CALL = 'c("",'.length;
const MOST_RUNTIME_FRAMES = 40;
const SHOWN_FRAMES = 10;

const unplaced: [Chunk, origin: Error][] = [];
const placesByFile = new Map<string, ChunkPlace[]>();
const latestFiles: string[] = [];

/** `origin` is a stack whose second frame made the chunk. */
export function rememberChunk(chunk: Chunk, origin: Error): void {
  if (unplaced.push([chunk, origin]) >= REMEMBERED_SCRIPTS) chunkPlaces();
}

/** By file. */
export function chunkPlaces(): Map<string, ChunkPlace[]> {
  // Each is taken off only when it is done, as this may run with little stack left.
  for (; unplaced.length > 0; unplaced.shift()) {
    const [chunk, origin] = unplaced[0];
    const frame = framesIn(origin)[1];
    if (frame && !placeOfFrame(frame)) addPlace(chunk, frame);
  }
  return placesByFile;
}

function addPlace(chunk: Chunk, { file, line, column }: EngineFrame): void {
  const text = String(chunk.bind).replaceAll("\r", "");
  const lines = text.split("\n");
  const endColumn = lines.at(-1)!.length + (lines.length > 1 ? 1 : column + SHORTEST_CALL + chunk.name.length);
  const places = placesByFile.get(file) ?? [];
  places.push({ chunk, line, column, endLine: line + lines.length - 1, endColumn, length: text.length });
  placesByFile.set(file, places);
  if (placesByFile.size > REMEMBERED_SCRIPTS && latestFiles.push(file) > REMEMBERED_SCRIPTS) {
    placesByFile.delete(latestFiles.shift()!);
  }
}

/** Among the chunks that `chunkPlaces` has placed. */
export function placeOfFrame(frame: EngineFrame): ChunkPlace | undefined {
  const places = placesByFile.get(frame.file);
  if (places === undefined) return undefined;
  const { line, column } = frame;
  return places.find(
    (place) =>
      (line - place.line || column - place.column) >= 0 && (line - place.endLine || column - place.endColumn) < 0,
  );
}

/** Makes an error's stack start at the Lua code that is running, so that a source map leads from it to the Lua line. */
export function startStackInLua(error: Error): void {
  chunkPlaces();
  const hidden = framesIn(captureStack(MOST_RUNTIME_FRAMES)).findIndex(placeOfFrame);
  if (hidden < 0) return;
  // This one is left for the host to write, with its source maps. Only V8 starts it with a line for the error.
  const lines = String(captureStack(hidden + (Error.stackTraceLimit ?? SHOWN_FRAMES)).stack).split("\n");
  const heading = lines[0].startsWith("Error") ? [`${error.name}: ${error.message}`] : [];
  error.stack = [...heading, ...lines.slice(heading.length + CAPTURING_FRAMES + hidden)].join("\n");
}
