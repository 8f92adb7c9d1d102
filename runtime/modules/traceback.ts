import { dialect, qualify, variableOf, type Frame } from "../core";

/** A long traceback shows this many of its first and last levels. */
const FIRST_LEVELS = 10;
const LAST_LEVELS = 11;

/** What the caller's source calls the function of `frames[level]`. */
export function calledAs(frames: Frame[], level: number): { kind: string; name: string } | undefined {
  if (frames[level].isClosing && frames[level + 1]?.chunk) return { kind: "metamethod", name: "close" };
  const site = frames[level + 1]?.site;
  return site?.isCall && !frames[level].wasTailCalled ? variableOf(site.operands[0]) : undefined;
}

function describeFunction(frames: Frame[], level: number): string {
  const { chunk, function: span, name } = frames[level];
  if (chunk && !span) return "in main chunk";
  const callee = calledAs(frames, level);
  if (name !== undefined && dialect.level >= 53) {
    const qualified = qualify(name);
    const isFileMethod = callee?.kind === "method" && qualified.startsWith("io.");
    if (qualified !== "?" && !isFileMethod) return `in function '${qualified}'`;
  }
  if (callee) return `in ${dialect.level < 53 || callee.kind === "global" ? "function" : callee.kind} '${callee.name}'`;
  if (chunk) return `in function <${chunk.name}:${span!.firstLine}>`;
  return dialect.level === 51 ? "?" : "in ?";
}

function describeLevel(frames: Frame[], level: number): string {
  const { chunk, line, wasTailCalled } = frames[level];
  const text = `${chunk ? `${chunk.name}:${line}` : "[C]"}: ${describeFunction(frames, level)}`;
  if (!wasTailCalled || dialect.version === "jit") return text;
  return `${text}\n\t${dialect.level === 51 ? "(tail call): ?" : "(...tail calls...)"}`;
}

/** "stack traceback:" and a line for each frame. */
export function formatTraceback(frames: Frame[]): string {
  const lines = frames.map((_, level) => describeLevel(frames, level));
  const skipped = lines.length - FIRST_LEVELS - LAST_LEVELS;
  if (skipped > 1)
    lines.splice(FIRST_LEVELS, skipped, dialect.level >= 54 ? `...\t(skipping ${skipped} levels)` : "...");
  return ["stack traceback:", ...lines].join("\n\t");
}

/** The interpreter's own frame, under the main chunk. */
export const OUTERMOST_FRAME: Frame = {};
