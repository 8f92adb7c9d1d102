import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { createRequire, isBuiltin } from "node:module";
import { isFileSpecifier } from "../shared/paths";

/** `import()`, which a script that comes from a code cache cannot use itself. */
export type Importer = (specifier: string) => Promise<Record<string, unknown>>;

/** Imports a target of the `modules` option as a module in the working directory would. */
export async function importMapped(target: string, cwd: string, load: Importer): Promise<Record<string, unknown>> {
  if (isFileSpecifier(target)) return load(pathToFileURL(resolve(cwd, target)).href);
  if (isBuiltin(target)) return load(target);
  try {
    return await load(pathToFileURL(createRequire(join(cwd, "package.json")).resolve(target)).href);
  } catch (error) {
    // Node 20 resolves from another folder only as `require` does, which misses a package that can only be imported.
    if ((error as NodeJS.ErrnoException).code !== "ERR_PACKAGE_PATH_NOT_EXPORTED") throw error;
    return load(target);
  }
}
