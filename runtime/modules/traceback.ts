import { dialect, qualify, type Chunk, type Frame, type Variable } from "../core";
import { publicName } from "./function-text";

type Naming = (chunk: Chunk) => string;

/** A long traceback shows this many of its first and last levels. */
const FIRST_LEVELS = 10;
const LAST_LEVELS = 11;

/** What the caller's source calls the function of `frames[level]`. */
export function calledAs(frames: Frame[], level: number): Variable | undefined {
  if (frames[level].isClosing && frames[level + 1]?.chunk) return { kind: "metamethod", name: "close" };
  const site = frames[level + 1]?.site;
  return site?.isCall && !frames[level].wasTailCalled ? site.operands[0] : undefined;
}

function describeFunction(frames: Frame[], level: number, nameOf: Naming): string {
  const { chunk, function: span, name } = frames[level];
  if (chunk && !span) return "in main chunk";
  const callee = calledAs(frames, level);
  if (name !== undefined && dialect.level >= 53) {
    const qualified = qualify(name);
    const isFileMethod = callee?.kind === "method" && qualified.startsWith("io.");
    const isWrappedCoroutine = name === "wrap" && callee?.name !== "wrap";
    if (qualified !== "?" && !isFileMethod && !isWrappedCoroutine) return `in function '${qualified}'`;
  }
  const known = dialect.level >= 53 ? publicName(frames[level]) : undefined;
  if (known !== undefined) return `in function '${known}'`;
  if (callee) return `in ${dialect.level < 53 || callee.kind === "global" ? "function" : callee.kind} '${callee.name}'`;
  if (chunk) return `in function <${nameOf(chunk)}:${span!.firstLine < 0 ? "?" : span!.firstLine}>`;
  return dialect.level === 51 ? "?" : "in ?";
}

function describeLevel(frames: Frame[], level: number, nameOf: Naming): string {
  const { chunk, line, wasTailCalled, isLost } = frames[level];
  if (isLost) return "(tail call): ?";
  const text = `${chunk ? `${nameOf(chunk)}:${line ?? "?"}` : "[C]"}: ${describeFunction(frames, level, nameOf)}`;
  return wasTailCalled && dialect.level > 51 ? `${text}\n\t(...tail calls...)` : text;
}

/** "stack traceback:" and a line for each frame. */
export function formatTraceback(frames: Frame[], nameOf: Naming = (chunk) => chunk.name): string {
  const skipped = frames.length - FIRST_LEVELS - LAST_LEVELS;
  const lines = frames.flatMap((_, level) => {
    if (skipped <= 1 || level < FIRST_LEVELS || level >= FIRST_LEVELS + skipped)
      return describeLevel(frames, level, nameOf);
    if (level > FIRST_LEVELS) return [];
    return dialect.level >= 54 ? `...\t(skipping ${skipped} levels)` : "...";
  });
  return ["stack traceback:", ...lines].join("\n\t");
}

/** The interpreter's own frame, under the main chunk. */
export const OUTERMOST_FRAME: Frame = {};
