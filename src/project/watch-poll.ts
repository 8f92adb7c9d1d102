// Some changes send no event: a link whose target comes back, a folder made under missing ones, a mounted drive.
import { statSync } from "node:fs";
import { resolve } from "node:path";
import { type Diagnostic, DiagnosticError } from "../diagnostics";
import type { ResolvedOptions } from "../shared/options";
import { kindOf } from "./file-system";
import { discover } from "./sources/discover";
import { layoutOf } from "./sources/layout";
import { MANIFEST_NAME } from "../link/names";

const SHORTEST_PAUSE_MS = 1000;
/** Keeps an idle watcher near 1% of a core, however large the project. */
const PAUSE_PER_LOOK = 100;

function stampOf(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return `${path} ${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return path;
  }
}

function sourcePaths(options: ResolvedOptions): string[] {
  try {
    const layout = layoutOf(options);
    return layout.roots.flatMap((root) => discover(root, layout)).map(({ path }) => path);
  } catch (error) {
    if (error instanceof DiagnosticError) return [];
    throw error;
  }
}

/** Differs whenever a build might. That includes a deleted output folder, and a path that the last build named. */
export function snapshotOf(configs: string[], options: ResolvedOptions | undefined, faults: Diagnostic[]): string {
  if (options === undefined) return configs.map(stampOf).join();
  const others = [`${options.outDir}/${MANIFEST_NAME}`, ...new Set(faults.flatMap(({ file }) => file ?? []))];
  const kinds = others.map((path) => kindOf(resolve(options.cwd, path)));
  return [...[...configs, ...sourcePaths(options)].map(stampOf), ...kinds].join();
}

/** Calls `onChange` after the first look, and after each that differs from the last. Gives a function that stops it. */
export function poll(look: () => string, onChange: () => void): () => void {
  let last: string | undefined;
  const step = (): void => {
    const start = performance.now();
    const seen = look();
    timer = setTimeout(step, Math.max(SHORTEST_PAUSE_MS, (performance.now() - start) * PAUSE_PER_LOOK));
    if (seen !== last) onChange();
    last = seen;
  };
  let timer = setTimeout(step, SHORTEST_PAUSE_MS);
  return () => clearTimeout(timer);
}
