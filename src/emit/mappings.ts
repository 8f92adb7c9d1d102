import { encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import { decodeUtf8 } from "../../runtime/core/text";
import type { Source } from "../frontend/source";
import type { Placed } from "../javascript/print";

/** Takes an offset in bytes to one in UTF-16 units, which a source map counts. */
function unitCounter(bytes: string): (offset: number) => number {
  if (!/[\x80-\xff]/.test(bytes)) return (offset) => offset;
  const savedBefore = new Uint32Array(bytes.length + 1);
  let saved = 0;
  let from = 0;
  for (const { 0: run, index } of bytes.matchAll(/[\x80-\xff]+/g)) {
    savedBefore.fill(saved, from, (from = index + run.length));
    saved += run.length - decodeUtf8(run).length;
  }
  savedBefore.fill(saved, from);
  return (offset) => offset - savedBefore[offset];
}

/** The `mappings` of a source map with one source. `linesAbove` stand before those that were printed. */
export function encodeMappings(placed: Placed[], source: Source, linesAbove: number): string {
  const unitsBefore = unitCounter(source.text);
  const lines: SourceMapSegment[][] = [];
  for (const { mark, line, column } of placed) {
    while (lines.length <= linesAbove + line) lines.push([]);
    const segments = lines[linesAbove + line];
    if (segments.at(-1)?.[0] === column) segments.pop();
    const sourceLine = source.lineAt(mark.offset);
    segments.push([column, 0, sourceLine - 1, unitsBefore(mark.offset) - unitsBefore(source.lineStart(sourceLine))]);
  }
  return encode(lines);
}
