import { type Diagnostic, isError, paint, renderJson, renderText } from "../diagnostics";
import type { BuildResult, CheckResult } from "../project/builder";
import type { Settings } from "../shared/options";
import type { Progress } from "../shared/progress";
import { isTerminal, usesColor } from "../run/terminal";
import { EXIT } from "./exit-codes";

const PROGRESS_MS = { terminal: { first: 500, every: 100 }, log: { first: 3000, every: 5000 } };

/** A reader that stops early, such as `head`, is no fault. */
function onWriteError(error: NodeJS.ErrnoException): void {
  if (error.code !== "EPIPE") process.exitCode = EXIT.failure;
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

function tally(diagnostics: Diagnostic[]): string {
  const errors = diagnostics.filter(isError).length;
  const warnings = diagnostics.length - errors;
  return [errors > 0 && counted(errors, "error"), warnings > 0 && counted(warnings, "warning")]
    .filter(Boolean)
    .join(", ");
}

/** Findings and progress go to standard error. Summaries and JSON go to standard output. */
export class Reporter {
  private nextProgress = 0;
  private showsProgress = false;
  private readonly isOnTerminal = isTerminal(2);

  constructor(public settings: Pick<Settings, "quiet" | "format" | "outDir">) {
    for (const stream of [process.stdout, process.stderr]) stream.on("error", onWriteError);
  }

  readonly progress: Progress = (step, done, total) => {
    const pace = this.isOnTerminal ? PROGRESS_MS.terminal : PROGRESS_MS.log;
    if (step === "Reading" && done === 0) this.nextProgress = performance.now() + pace.first;
    if (this.settings.quiet || this.settings.format === "json" || performance.now() < this.nextProgress) return;
    const text = `${step} ${done} of ${total} files`;
    this.showsProgress = this.isOnTerminal;
    process.stderr.write(this.showsProgress ? `\r${text}\x1b[K` : `${text}\n`);
    this.nextProgress = performance.now() + pace.every;
  };

  built({ ok, diagnostics, files, written, removed, milliseconds, compiler }: BuildResult): void {
    this.findings(diagnostics.filter((diagnostic) => isError(diagnostic) || !this.settings.quiet));
    if (!ok) return this.summary(`Build failed with ${tally(diagnostics)}. The output is unchanged.`, "error");
    const details = [
      `${written.length} written`,
      removed.length > 0 && `${removed.length} removed`,
      tally(diagnostics),
    ];
    const what = `${counted(files, "file")} to ${this.settings.outDir}`;
    this.summary(
      `Compiled ${what} in ${Math.round(milliseconds)} ms (${details.filter(Boolean).join(", ")})`,
      "success",
    );
    if (compiler === undefined) return;
    const place = compiler.file === undefined ? "" : ` (${compiler.file}:${compiler.line})`;
    this.summary(`The output carries the compiler: ${compiler.reason}${place}`, "dim");
  }

  checked({ ok, diagnostics, files }: CheckResult): void {
    this.findings(diagnostics);
    this.summary(`Checked ${counted(files, "file")}: ${tally(diagnostics) || "no findings"}`, ok ? "success" : "error");
  }

  findings(diagnostics: Diagnostic[]): void {
    if (this.showsProgress) process.stderr.write("\r\x1b[K");
    this.showsProgress = false;

    if (this.settings.format === "json") return void process.stdout.write(`${renderJson(diagnostics)}\n`);
    const color = usesColor(2);
    for (const diagnostic of diagnostics) process.stderr.write(`${renderText(diagnostic, { color })}\n\n`);
  }

  summary(text: string, style: "success" | "error" | "dim"): void {
    if (this.settings.quiet || this.settings.format === "json") return;
    process.stdout.write(`${paint(text, style, usesColor(1))}\n`);
  }
}
