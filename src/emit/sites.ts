// Writes the table that `runtime/core/sites.ts` reads, which takes an error from a JavaScript position to a Lua line.
import type { Source } from "../frontend/source";
import type { Placed } from "../javascript/print";

/** `toString(36)` is a slow call, and most numbers are small. */
const SMALL_NUMERALS = Array.from({ length: 256 }, (_, number) => (number === 0 ? "" : number.toString(36)));

function numeral(number: number): string {
  return number >= 0 && number < SMALL_NUMERALS.length ? SMALL_NUMERALS[number] : number.toString(36);
}

const SMALL_FIELDS = SMALL_NUMERALS.map((text) => `${text},`);

function field(number: number): string {
  return number >= 0 && number < SMALL_FIELDS.length ? SMALL_FIELDS[number] : `${numeral(number)},`;
}

function record(first: number, second: number, third: number, fourth: number): string {
  return field(first) + field(second) + field(third) + numeral(fourth);
}

/** The table counts lines from 1. `textLength` is that of the chunk's function, by which the runtime knows it is intact. */
export function encodeSites(placed: Placed[], source: Source, lineCount: number, textLength: number): string {
  const details = new Map<string, number>();
  const sites: string[] = [];
  const functions: string[] = [];
  const open: { line: number; sourceLine: number }[] = [];
  let previousLine = -1;
  let previousSourceLine = 0;
  for (const { mark, line, column } of placed) {
    if (!("type" in mark)) {
      const { kind, operands } = mark;
      let detail: string = kind;
      for (let i = 0; i < operands.length; i++) detail += i === 0 ? operands[i] : `,${operands[i]}`;
      let detailIndex = details.get(detail);
      if (detailIndex === undefined) details.set(detail, (detailIndex = details.size));
      const sourceLine = source.lineAt(mark.offset);
      sites.push(record(line - previousLine, column + 1, sourceLine - previousSourceLine, detailIndex));
      previousLine = line;
      previousSourceLine = sourceLine;
    } else if (mark.type === "functionStart") {
      open.push({ line: line - 1, sourceLine: source.lineAt(mark.offset) });
    } else if (mark.type === "functionEnd") {
      const start = open.pop()!;
      functions.push(
        record(start.line + 1, line - start.line, start.sourceLine, source.lineAt(mark.offset) - start.sourceLine),
      );
    }
  }
  return [`${numeral(lineCount)},${numeral(textLength)}`, functions.join(" "), sites.join(" "), ...details.keys()].join(
    "|",
  );
}
