import { encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import type { Source } from "../frontend/source";
import type { Mark } from "../lowering/marks";
import type { Placed } from "./print";

function offsetOf(mark: Mark): number | undefined {
  if (mark.type === "site" || mark.type === "siteAfterCall") return mark.site.offset;
  return "offset" in mark ? mark.offset : undefined;
}

/** The `mappings` of a source map with one source. */
export function encodeMappings(placed: Placed[], source: Source): string {
  const lines: SourceMapSegment[][] = [];
  for (const { mark, line, column } of placed) {
    const offset = offsetOf(mark);
    if (offset === undefined) continue;
    while (lines.length <= line) lines.push([]);
    const segments = lines[line];
    if (segments.at(-1)?.[0] === column) segments.pop();
    const sourceLine = source.lineAt(offset);
    segments.push([column, 0, sourceLine - 1, offset - source.lineStart(sourceLine)]);
  }
  return encode(lines);
}
