import { encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import type { Source } from "../frontend/source";
import type { Placed } from "./print";

/** The `mappings` of a source map with one source. */
export function encodeMappings(placed: Placed[], source: Source): string {
  const lines: SourceMapSegment[][] = [];
  for (const { mark, line, column } of placed) {
    const offset = "site" in mark ? mark.site.offset : "offset" in mark ? mark.offset : undefined;
    if (offset === undefined) continue;
    while (lines.length <= line) lines.push([]);
    const segments = lines[line];
    if (segments.at(-1)?.[0] === column) segments.pop();
    const sourceLine = source.lineAt(offset);
    segments.push([column, 0, sourceLine - 1, offset - source.lineStart(sourceLine)]);
  }
  return encode(lines);
}
