import type { Source } from "../frontend/source";

export type Severity = "error" | "warning";

/** Both count from 1. A column counts characters, as an editor does, not bytes. */
export interface Position {
  line: number;
  column: number;
}

/** A file, or a stretch of one. */
export interface Place {
  file: string;
  /** The end is exclusive. Absent when the whole file is meant. */
  range?: { start: Position; end: Position };
  /** The line where the range starts, or a window on it when it is long. */
  excerpt?: { text: string; firstColumn: number };
}

export interface RelatedPlace extends Place {
  message: string;
}

/** One finding, as plain data. All its text is Unicode, not Lua's bytes. */
export interface Diagnostic extends Partial<Place> {
  /** Stable and spelled out, such as `missing-parent`. */
  code: string;
  severity: Severity;
  message: string;
  related?: RelatedPlace[];
  /** What to do about it. */
  help?: string;
}

const EXCERPT_BEFORE = 80;
const EXCERPT_AFTER = 120;

/** Lua's bytes as readable text, for a name or a line quoted in a message. */
export function textOfBytes(bytes: string): string {
  if (!/[\x80-\xff]/.test(bytes)) return bytes;
  return new TextDecoder().decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)));
}

function positionAt(source: Source, offset: number): Position {
  const line = source.lineAt(offset);
  return { line, column: textOfBytes(source.text.slice(source.lineStart(line), offset)).length + 1 };
}

/** The place between two byte offsets, such as a node's range. */
export function placeIn(source: Source, startOffset: number, endOffset = startOffset): Place {
  const start = positionAt(source, startOffset);
  const lineEnd = Math.min(source.lineStart(start.line + 1), startOffset + 4 * EXCERPT_AFTER);
  const line = textOfBytes(source.text.slice(source.lineStart(start.line), lineEnd)).replace(/[\r\n]+$/, "");
  const skipped = start.column > EXCERPT_AFTER ? start.column - EXCERPT_BEFORE : 0;
  return {
    file: source.name,
    range: { start, end: positionAt(source, endOffset) },
    excerpt: { text: line.slice(skipped, start.column + EXCERPT_AFTER), firstColumn: skipped + 1 },
  };
}

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === "error";
}

/** Orders by file, then by position. */
export function compareDiagnostics(a: Diagnostic, b: Diagnostic): number {
  const [fileA, fileB] = [a.file ?? "", b.file ?? ""];
  if (fileA !== fileB) return fileA < fileB ? -1 : 1;
  const [startA, startB] = [a.range?.start, b.range?.start];
  return (startA?.line ?? 0) - (startB?.line ?? 0) || (startA?.column ?? 0) - (startB?.column ?? 0);
}

/** Thrown for a fault in the user's input that stops the work, such as a bad option or a file that cannot be decoded. */
export class DiagnosticError extends Error {
  readonly diagnostics: Diagnostic[];

  constructor(...diagnostics: Diagnostic[]) {
    super(diagnostics.map((diagnostic) => locationOf(diagnostic) + diagnostic.message).join("\n"));
    this.name = "DiagnosticError";
    this.diagnostics = diagnostics;
  }
}

/** `file:line:column: `, or as much of it as is known. */
export function locationOf({ file, range }: Partial<Place>): string {
  if (file === undefined) return "";
  return range ? `${file}:${range.start.line}:${range.start.column}: ` : `${file}: `;
}
