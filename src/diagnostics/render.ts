import { type Diagnostic, type Place, locationOf } from "./diagnostic";

const ANSI = { bold: 1, dim: 2, error: 31, success: 32, warning: 33, note: 36 };
export type Style = keyof typeof ANSI;

export function paint(text: string, style: Style, color: boolean): string {
  return color && text !== "" ? `\x1b[${ANSI[style]}m${text}\x1b[0m` : text;
}

/** Keeps a source file's control characters from steering the terminal. */
function printable(text: string): string {
  return text.replace(/[\0-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g, "\ufffd");
}

const WIDE = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Emoji_Presentation}]/gu;

/** Blanks as wide as the text is on a terminal. */
function blanksUnder(text: string): string {
  return text
    .replace(/\p{Mark}/gu, "")
    .replace(WIDE, "  ")
    .replace(/[^\t]/gu, " ");
}

function excerptLines({ range, excerpt }: Partial<Place>, style: Style, color: boolean): string[] {
  if (!range || !excerpt) return [];
  const text = printable(excerpt.text);
  const from = range.start.column - excerpt.firstColumn;
  const to = range.end.line === range.start.line ? range.end.column - excerpt.firstColumn : text.length;
  const marker = "^".repeat(Math.max(1, blanksUnder(text.slice(from, to)).length));
  const number = String(range.start.line).padStart(4);
  return [
    `${paint(`${number} |`, "dim", color)} ${text}`,
    `${paint(`${blanksUnder(number)} |`, "dim", color)} ${blanksUnder(text.slice(0, from))}${paint(marker, style, color)}`,
  ];
}

/** A diagnostic as people read it, without a final newline. */
export function renderText(diagnostic: Diagnostic, { color = false }: { color?: boolean } = {}): string {
  const { severity, code, message, related = [], help } = diagnostic;
  const location = paint(printable(locationOf(diagnostic)), "bold", color);
  return [
    `${location}${paint(severity, severity, color)}: ${printable(message)} ${paint(`[${code}]`, "dim", color)}`,
    ...excerptLines(diagnostic, severity, color),
    ...related.flatMap((place) => [
      `  ${printable(locationOf(place))}${paint("note", "note", color)}: ${printable(place.message)}`,
      ...excerptLines(place, "note", color),
    ]),
    ...(help === undefined ? [] : [`  ${paint("help", "note", color)}: ${printable(help)}`]),
  ].join("\n");
}

/** Diagnostics as one JSON array, for editors and CI. */
export function renderJson(diagnostics: Diagnostic[]): string {
  const records = diagnostics.map(({ code, severity, message, file, range, related = [], help }) => ({
    code,
    severity,
    message,
    file,
    range,
    related: related.map(({ message, file, range }) => ({ message, file, range })),
    help,
  }));
  return JSON.stringify(records, undefined, 2);
}
