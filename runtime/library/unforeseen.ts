// Clear errors for what a build has assumed that its program never does.
import { fail, type Results, type Table } from "../core";
import { nodeProcess } from "../host/node";
import { loadedModules } from "../modules/loaded";
import { abort, isMainScript } from "../modules/main-script";

/** For a program that the build could not follow, and that names no way to the coroutine library. It has no twins. */
export function refuseCoroutines(): void {
  const refuse = (): Results => fail("this program was built without coroutines, because no file names 'coroutine'");
  Object.assign(loadedModules().$coroutine as Table, { $create: refuse, $wrap: refuse });
}

export function refuseArguments(url: string | undefined, path: string): void {
  if (isMainScript(url) && nodeProcess()!.argv.length > 2)
    abort(`${path}: this module finds others by its own name (...), so it cannot be run with arguments`);
}
