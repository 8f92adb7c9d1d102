// The Lua stack, read from the engine's stack only when something asks for it.
import { mayUse } from "../usage";
import { argumentProblem } from "./arguments";
import type { Chunk } from "./chunks";
import { dialect } from "./dialect";
import { captureStack, framesBeyond, framesIn, framesOf, type Callee, type EngineFrame } from "./engine-stack";
import { callErrorAtSite } from "./errors";
import { chunkPlaces, placeOfFrame, type ChunkPlace } from "./places";
import { decodeSites, textLengthOf, siteAt, type FunctionSpan, type Site, type SiteTable } from "./sites";
import type { Value } from "./values";

export interface Frame {
  /** Undefined for a library function. */
  chunk?: Chunk;
  /** Undefined where a bundler has rewritten the chunk. */
  line?: number;
  site?: Site;
  /** Undefined for a chunk's top level. */
  function?: FunctionSpan;
  /** A library function's name. */
  name?: string;
  /** Its caller made a tail call, and is left out. */
  wasTailCalled?: boolean;
  /** It made a tail call. Lua 5.1 still counts it as a level, and knows nothing else of it. */
  isLost?: boolean;
  /** It runs as a `__close` metamethod. */
  isClosing?: boolean;
}

const ENGINE_FRAMES_PER_FRAME = 3;
const RUNTIME_FRAMES = 9;
/** A minifier's names may start with `$` too, but are shorter than nearly all library functions' names. */
const LONGEST_MINIFIED_NAME = 3;

/** In place of the lines of a function that cannot be told from the others of its chunk. */
const UNKNOWN_LINE = -1;

type StatedPosition = [line: number, firstLine?: number, lastLine?: number];

const tables = new WeakMap<Chunk, SiteTable>();
const statedPositions: StatedPosition[] = [];

/** How many of the engine's frames beyond each of the runtime's functions have been needed to place an error. */
const depths = /* @__PURE__ */ new Map<Callee, number>();

let reader: typeof readFrames | undefined;

/** The wordings that need frames, so that a bundle without them holds none. */
export const byFrames: {
  nearest?: typeof nearestFrames;
  argumentProblem?: typeof argumentProblem;
  callError?: typeof callErrorAtSite;
} = {};

/** A coroutine can run without its outer calls on the engine's stack. This puts their frames back. */
export const hiddenFrames = { restore: (frames: EngineFrame[]): Iterable<EngineFrame> => frames };

/** Without this there are no frames. A bundle does without, unless its program asks about its stack. */
export function openPositions(): void {
  reader = readFrames;
  byFrames.nearest = nearestFrames;
  byFrames.argumentProblem = argumentProblem;
  byFrames.callError = callErrorAtSite;
}

/** Gives compiled files their tables of sites. A bundler drops this call, since it rewrites what they describe. */
export function addSites(sitesByChunk: [Chunk, string][]): void {
  for (const [chunk, sites] of sitesByChunk) chunk.sites = sites;
}

/** A chunk that a tool has rewritten goes without lines rather than with wrong ones. */
function matchesSites({ chunk, length }: ChunkPlace): boolean {
  return length === textLengthOf(chunk.sites);
}

/** The chunks whose positions are known. */
export function locatedChunks(): Chunk[] {
  return [...chunkPlaces().values()].flatMap((places) => places.filter(matchesSites).map(({ chunk }) => chunk));
}

/** The callee of a call that asks about its own frame, which a bundle could not tell without `position`. */
export function calledAt(position: StatedPosition, callee: Value): Value {
  if (typeof callee !== "function" || callee.twin) return callee;
  // A minifier keeps the name of a method.
  return {
    callAtPosition(this: unknown, ...args: Value[]) {
      const depth = statedPositions.push(position) - 1;
      try {
        return callee.apply(this, args);
      } finally {
        statedPositions.length = depth;
      }
    },
  }.callAtPosition;
}

/** Up to `count` frames, innermost first: of the running thread, or of where the engine threw `thrown`. */
export function luaFrames(count: number, thrown?: Error): Frame[] {
  return reader?.(count, thrown) ?? [];
}

function readFrames(count: number, thrown?: Error): Frame[] {
  chunkPlaces();
  if (thrown) return translate(framesOf(thrown.stack), count);
  for (let limit = RUNTIME_FRAMES + count * ENGINE_FRAMES_PER_FRAME; ; limit *= 4) {
    const engineFrames = framesIn(captureStack(limit));
    const frames = translate(hiddenFrames.restore(engineFrames), count);
    // Firefox counts frames towards the limit that it does not show.
    if (
      frames.length === count ||
      engineFrames.length < limit / 2 ||
      engineFrames.some(({ name }) => startsThread(name))
    )
      return frames;
  }
}

/** `luaFrames` for the positions alone, when `callee` is running and nothing of Lua's runs within it. Each frame costs. */
function nearestFrames(count: number, callee: Callee): Frame[] {
  chunkPlaces();
  const depth = depths.get(callee) ?? 1;
  const frames = translate(hiddenFrames.restore(framesBeyond(callee, depth + count)), count);
  if (frames.length === count) return frames;
  if (depth < RUNTIME_FRAMES) depths.set(callee, depth + 1);
  return readFrames(count);
}

/** The frames beyond this one are the resumer's. */
function startsThread(name: string): boolean {
  return mayUse.coroutines && name.endsWith("runAsCoroutine");
}

function translate(engineFrames: Iterable<EngineFrame>, count: number): Frame[] {
  const frames: Frame[] = [];
  // When an error closes a variable, Lua has already dropped the calls up to the one that catches it.
  let isUnwinding = false;
  let statedLeft = statedPositions.length;
  let stated: StatedPosition | undefined;
  for (const engineFrame of engineFrames) {
    const { name } = engineFrame;
    if (startsThread(name)) break;
    if (name === "callAtPosition") stated = statedPositions[--statedLeft];
    if (name === "closeWith" && frames.length > 0) frames.at(-1)!.isClosing = true;
    isUnwinding = name.startsWith("closeUnwinding") || (isUnwinding && !/^\$x?pcall$/.test(name));
    if (isUnwinding) continue;
    if (frames.length === count) break;
    const place = placeOfFrame(engineFrame);
    if (place === undefined) {
      const mayBeMinified = name.length <= LONGEST_MINIFIED_NAME && chunkPlaces().has(engineFrame.file);
      if (name[0] === "$" && !mayBeMinified) frames.push({ name: name.slice(1) });
      continue;
    }
    const frame = matchesSites(place) ? frameBySites(place, engineFrame) : rewrittenFrame(place.chunk, stated);
    stated = undefined;
    const callee = frames.at(-1);
    if (frame.site?.isTailCall && (callee?.chunk || callee?.isLost)) {
      callee.wasTailCalled = true;
      if (dialect.version === "5.1") frames.push({ isLost: true });
    } else {
      frames.push(frame);
    }
  }
  return frames;
}

function frameBySites({ chunk, line: firstLine }: ChunkPlace, engineFrame: EngineFrame): Frame {
  let table = tables.get(chunk);
  if (table === undefined) tables.set(chunk, (table = decodeSites(chunk.sites)));
  const line = engineFrame.line - firstLine + 1;
  const site = siteAt(table, line, engineFrame.column);
  const span = table.functions.find(({ jsStart, jsEnd }) => jsStart < line && line < jsEnd);
  return { chunk, line: site?.line ?? 1, site, function: span };
}

function rewrittenFrame(chunk: Chunk, stated: StatedPosition | undefined): Frame {
  const [line, firstLine, lastLine = UNKNOWN_LINE] = stated ?? [undefined, UNKNOWN_LINE];
  return { chunk, line, function: firstLine === undefined ? undefined : { jsStart: 0, jsEnd: 0, firstLine, lastLine } };
}
