// V8 aborts the process when its heap runs out, so a file that cannot fit is refused before it is parsed.
import { getHeapStatistics } from "node:v8";
import { DiagnosticError, placeIn } from "../../diagnostics";
import type { LuaVersion } from "../../frontend/ast";
import { LuaSyntaxError } from "../../frontend/parse";
import { Tokens } from "../../frontend/parse/tokens";
import type { Source } from "../../frontend/source";

/** Bytes of heap at a build's peak, found by lowering the heap until large files of each kind fail. */
const PER_FIELD = 320;
const PER_TOKEN_OF_CODE = 700;
/** V8's young generation, which counts in the limit and holds nothing for long. */
const YOUNG_HEAP = 48 * 2 ** 20;

const DATA_TOKENS = new Set(["<string>", "<number>", "true", "false", "nil", "{", "=", "[", "]", "-"]);

function costOf({ kind, previousKind }: Tokens): number {
  if (kind === "," || kind === ";" || kind === "}") return PER_FIELD;
  const mayBeKey = kind === "<name>" && (previousKind === "{" || previousKind === ",");
  return mayBeKey || DATA_TOKENS.has(kind) ? 0 : PER_TOKEN_OF_CODE;
}

function tokenPast(room: number, source: Source, version: LuaVersion): number | undefined {
  const tokens = new Tokens(source, version);
  try {
    for (let used = 0; used <= room; used += costOf(tokens)) if (tokens.next() === "<eof>") return undefined;
  } catch (error) {
    // The parser stops there too, and reports it.
    if (error instanceof LuaSyntaxError) return undefined;
    throw error;
  }
  return tokens.start;
}

export function refuseBeyondHeap(source: Source, version: LuaVersion): void {
  const heap = getHeapStatistics().heap_size_limit - YOUNG_HEAP;
  const offset = source.text.length * PER_TOKEN_OF_CODE > heap ? tokenPast(heap, source, version) : undefined;
  if (offset === undefined) return;
  const enough = Math.ceil((heap * source.text.length) / offset / 2 ** 30) * 1024;
  throw new DiagnosticError({
    code: "file-too-large",
    severity: "error",
    ...placeIn(source, offset),
    message: `the file is too large to compile in Node's heap of ${Math.round(heap / 2 ** 20)} MB`,
    help: `split it, or set NODE_OPTIONS=--max-old-space-size=${enough}`,
  });
}
