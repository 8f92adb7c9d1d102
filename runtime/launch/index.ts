import { toJs } from "../border";
import type { Value } from "../core";
import { nodeProcess } from "../host/node";
import { isMainScript, runEntry } from "../modules";
import { launcher } from "../modules/node-program";
import { runOnLargeStack } from "./worker";

/** With these, the user has sized the stack, is watching the main thread, or has forbidden workers. */
const MAIN_THREAD_FLAGS = /--(stack[-_]size|inspect|(cpu-|heap-)?prof|(experimental-)?permission)/;

function staysOnThisThread(process: NodeJS.Process): boolean {
  const flags = `${process.execArgv.join(" ")} ${process.env.NODE_OPTIONS}`;
  return MAIN_THREAD_FLAGS.test(flags) || !process.getBuiltinModule("worker_threads").isMainThread;
}

/** For the module of the file at `path`: the main script's URL if the module is to act as that, or else "". */
export function scriptUrl(moduleUrl: string | undefined, path: string): string {
  return launcher?.find(moduleUrl, path) ?? "";
}

/** A module's default export. The ending is only there to be found in the text of a bundle. */
export function exportResult(_ending: string, result: Value): unknown {
  return toJs(result);
}

/** `runEntry` for a program that can recurse. As the main script, it starts again on a larger stack and gives nil. */
export function runRecursiveEntry(path: string, url: string, run?: (path: string, args: string[]) => unknown): Value {
  if (!isMainScript(url) || staysOnThisThread(nodeProcess()!)) return runEntry(path, url, run);
  runOnLargeStack(url, nodeProcess()!.argv.slice(2));
  return undefined;
}
