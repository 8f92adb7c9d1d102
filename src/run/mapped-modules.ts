import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { createRequire, isBuiltin } from "node:module";
import { isFileSpecifier } from "../shared/paths";

/** Imports a target of the `modules` option as a module in the working directory would. */
export async function importMapped(target: string, cwd: string): Promise<Record<string, unknown>> {
  if (isFileSpecifier(target)) return import(pathToFileURL(resolve(cwd, target)).href);
  if (isBuiltin(target)) return import(target);
  try {
    return await import(pathToFileURL(createRequire(join(cwd, "package.json")).resolve(target)).href);
  } catch (error) {
    // Node 20 resolves from another folder only as `require` does, which misses a package that can only be imported.
    if ((error as NodeJS.ErrnoException).code !== "ERR_PACKAGE_PATH_NOT_EXPORTED") throw error;
    return import(target);
  }
}
