// V8 aborts the process when its heap runs out, so a file that cannot fit is refused before it is parsed.
import { getHeapStatistics } from "node:v8";
import { DiagnosticError, placeIn } from "../../diagnostics";
import type { LuaVersion } from "../../frontend/ast";
import { LuaSyntaxError } from "../../frontend/parse";
import { Tokens } from "../../frontend/parse/tokens";
import type { Source } from "../../frontend/source";

/** What compiling a data table takes at its peak, with a margin. */
const HEAP_BYTES_PER_TOKEN = 125;

function tokenPast(most: number, source: Source, version: LuaVersion): number | undefined {
  const tokens = new Tokens(source, version);
  try {
    for (let count = 0; count <= most; count++) if (tokens.next() === "<eof>") return undefined;
  } catch (error) {
    // The parser stops there too, and reports it.
    if (error instanceof LuaSyntaxError) return undefined;
    throw error;
  }
  return tokens.start;
}

export function refuseBeyondHeap(source: Source, version: LuaVersion): void {
  const heap = getHeapStatistics().heap_size_limit;
  const most = heap / HEAP_BYTES_PER_TOKEN;
  const offset = source.text.length > most ? tokenPast(most, source, version) : undefined;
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
