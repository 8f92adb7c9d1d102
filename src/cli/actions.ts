import { DiagnosticError } from "../diagnostics";
import type { BuildResult } from "../project/builder";
import type { Options, Settings } from "../shared/options";
import { resolveOptions } from "../project/config/resolve";
import { layoutOf } from "../project/sources/layout";
import { launch } from "../run/launch";
import { withBuilder } from "./engine";
import { EXIT } from "./exit-codes";
import { Reporter } from "./reporter";

export type Flags = Options & { library?: string[] };

function optionsOf(source: string | undefined, { library, ...flags }: Flags): Options {
  return { ...flags, source, libraries: library };
}

export async function buildAction(source: string | undefined, flags: Flags): Promise<void> {
  const options = optionsOf(source, flags);
  const settings = resolveOptions(options);
  if (settings.watch) return watchAction(source, flags);
  const reporter = new Reporter(settings);
  const result = await withBuilder(({ build }) => build(options, reporter.progress));
  reporter.built(result);
  process.exitCode = result.ok ? EXIT.success : EXIT.failure;
}

export async function checkAction(source: string | undefined, flags: Flags): Promise<void> {
  const options = optionsOf(source, flags);
  const reporter = new Reporter(resolveOptions(options));
  const result = await withBuilder(({ check }) => check(options, reporter.progress));
  reporter.checked(result);
  process.exitCode = result.ok ? EXIT.success : EXIT.failure;
}

export async function typesAction(source: string | undefined, flags: Flags): Promise<void> {
  const options = optionsOf(source, flags);
  const reporter = new Reporter(resolveOptions(options));
  const { writeTypes } = await import("../project/source-types");
  const result = writeTypes(options);
  reporter.findings(result.diagnostics);
  process.exitCode = result.ok ? EXIT.success : EXIT.failure;
}

/** Undefined while the config file has a fault, which the build reports. */
function currentSettings(options: Options): Settings | undefined {
  try {
    return resolveOptions(options);
  } catch (error) {
    if (error instanceof DiagnosticError) return undefined;
    throw error;
  }
}

export async function watchAction(source: string | undefined, flags: Flags): Promise<void> {
  const options = optionsOf(source, flags);
  const settings = resolveOptions(options);
  const reporter = new Reporter(settings);
  // A mistyped source folder is an error now; one that goes missing later may come back.
  layoutOf(settings);
  const { watch } = await import("../project/watch");
  const report = (result: BuildResult): void => {
    reporter.settings = currentSettings(options) ?? reporter.settings;
    reporter.built(result);
  };
  const watcher = watch(options, report, reporter.progress);
  // A build never yields, so a signal is handled between builds and leaves nothing half written.
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(EXIT.success));
  await watcher.ready;
  reporter.summary("Watching for changes. Press Ctrl-C to stop.", "dim");
}

export function runAction(script: string, args: string[], flags: Flags): void {
  launch(script, args, optionsOf(script, flags));
}
