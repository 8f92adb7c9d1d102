// For a program that the build could not follow, and that names no way to the coroutine library. It has no twins.
import { fail, type Results, type Table } from "../core";
import { loadedModules } from "../modules/loaded";

export function refuseCoroutines(): void {
  const refuse = (): Results => fail("this program was built without coroutines, because no file names 'coroutine'");
  Object.assign(loadedModules().$coroutine as Table, { $create: refuse, $wrap: refuse });
}
