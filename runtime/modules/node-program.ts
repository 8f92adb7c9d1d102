// What only Node needs is behind an installer, so that a bundle for the browser can do without it.
import type { Value } from "../core";
import { nodeProcess } from "../host/node";
import { writeToProcess } from "../host/output";
import { findScript, isMainScript, runAsMain } from "./main-script";

interface Launcher {
  find: typeof findScript;
  isMain(url: string): boolean;
  run(name: string, start: (args: string[]) => Value): Value;
}

/** Undefined outside Node. */
export let launcher: Launcher | undefined;

export function openNode(): void {
  const process = nodeProcess();
  if (process === undefined) return;
  writeToProcess(process);
  launcher = {
    find: findScript,
    isMain: isMainScript,
    run: (name, start) => runAsMain(name, process.argv.slice(2), start),
  };
}
