// Writes the table that `runtime/core/sites.ts` reads, which takes an error from a JavaScript position to a Lua line.
import type { Source } from "../frontend/source";
import type { Placed } from "./print";

function record(...numbers: number[]): string {
  return numbers.map((number) => (number === 0 ? "" : number.toString(36))).join(",");
}

/** `firstLine` is the number that the engine will give the first line printed. */
export function encodeSites(placed: Placed[], source: Source, firstLine: number, probeLine: number): string {
  const details = new Map<string, number>();
  const sites: string[] = [];
  const functions: string[] = [];
  const open: { line: number; sourceLine: number }[] = [];
  let previousLine = -firstLine;
  let previousSourceLine = 0;
  for (const { mark, line, column } of placed) {
    if (mark.type === "functionStart") {
      open.push({ line: line - 1, sourceLine: source.lineAt(mark.offset) });
    } else if (mark.type === "functionEnd") {
      const start = open.pop()!;
      functions.push(
        record(
          start.line + firstLine,
          line - start.line,
          start.sourceLine,
          source.lineAt(mark.offset) - start.sourceLine,
        ),
      );
    } else if (mark.type === "site" || mark.type === "siteAfterCall") {
      const detail = mark.site.kind + mark.site.operands.join(",");
      if (!details.has(detail)) details.set(detail, details.size);
      const sourceLine = source.lineAt(mark.site.offset);
      sites.push(record(line - previousLine, column + 1, sourceLine - previousSourceLine, details.get(detail)!));
      previousLine = line;
      previousSourceLine = sourceLine;
    }
  }
  return [(probeLine + firstLine).toString(36), functions.join(" "), sites.join(" "), ...details.keys()].join("|");
}
