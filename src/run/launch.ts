// All that the main thread does for `luaclassc run`.
import { pathToFileURL } from "node:url";
import { runOnLargeStack } from "../../runtime/launch/worker";
import type { Options } from "../shared/options";
import { libraryPath } from "../shared/package-files";

export function launch(script: string, args: string[], options: Options = { source: script }): void {
  runOnLargeStack(pathToFileURL(libraryPath("worker.cjs")).href, [script, ...args], options);
}
