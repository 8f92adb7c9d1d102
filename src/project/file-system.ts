import { mkdirSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { getSystemErrorMap } from "node:util";
import { DiagnosticError } from "../diagnostics";

export function isSystemError(error: unknown): error is NodeJS.ErrnoException {
  return typeof (error as NodeJS.ErrnoException | undefined)?.code === "string";
}

/** Runs a file operation, and words its failure for the user. */
export function attempt<T>(verb: "read" | "write", name: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    if (!isSystemError(error)) throw error;
    const cause = getSystemErrorMap().get(error.errno ?? 0)?.[1] ?? error.message;
    throw new DiagnosticError({
      code: `cannot-${verb}`,
      severity: "error",
      file: name,
      message: `cannot ${verb}: ${cause}`,
    });
  }
}

/** What is at the path, through symbolic links. */
export function kindOf(path: string): "file" | "folder" | "other" | undefined {
  try {
    const stats = statSync(path);
    return stats.isFile() ? "file" : stats.isDirectory() ? "folder" : "other";
  } catch {
    return undefined;
  }
}

/** Node's recursive `mkdirSync` never returns where a folder that exists refuses new entries with ENOENT. */
export function makeFolder(path: string): void {
  if (kindOf(path) === "folder") return;
  if (dirname(path) !== path && kindOf(dirname(path)) === undefined) makeFolder(dirname(path));
  try {
    mkdirSync(path);
  } catch (error) {
    if (kindOf(path) !== "folder") throw error;
  }
}

/** Resolves symbolic links in as much of the path as exists. */
export function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(realPathOf(dirname(path)), basename(path));
  }
}
