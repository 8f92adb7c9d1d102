const MISSING = "–";

function formatted(value, digits, unit = "") {
  if (!Number.isFinite(value)) return MISSING;
  return value.toLocaleString("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits }) + unit;
}

export const count = (value) => formatted(value, 0);
export const ratio = (value) => formatted(value, 2);
export const time = (milliseconds) => formatted(milliseconds, 0, " ms");
export const memory = (megabytes) => formatted(megabytes, 0, " MB");
export const percent = (fraction) => formatted(fraction * 100, 1, "%");

/** NaN if a value is missing: means over different programs cannot be compared. */
export function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export function paragraph(text) {
  console.log(`${text}\n`);
}

/** Prints a Markdown table whose first column holds names and the others figures. */
export function table(header, rows) {
  const widths = header.map((_, column) => Math.max(4, ...[header, ...rows].map((row) => row[column].length)));
  const rule = widths.map((width, column) => "-".repeat(width - 1) + (column === 0 ? "-" : ":"));
  const pad = (cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]));
  paragraph([header, rule, ...rows].map((row) => `| ${row.map(pad).join(" | ")} |`).join("\n"));
}

/** Goes to standard error, so that standard output is only Markdown. */
export function progress(text) {
  console.error(`… ${text}`);
}

export function fail(text) {
  paragraph(`**Failed:** ${text}`);
  process.exitCode = 1;
}
