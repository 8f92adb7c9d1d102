import { mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { isSystemError } from "../file-system";

const PREFIX = ".luaclassc-staging-";

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return isSystemError(error) && error.code === "EPERM";
  }
}

/** Removes what a killed build left behind. */
export function removeAbandonedStaging(folder: string): void {
  for (const name of readdirSync(folder)) {
    const pid = name.startsWith(PREFIX) ? Number(name.slice(PREFIX.length)) : NaN;
    if (pid > 0 && (pid === process.pid || !isRunning(pid)))
      rmSync(join(folder, name), { recursive: true, force: true });
  }
}

/** Holds new files inside the output folder until all are written, so a full disk damages nothing. */
export class Staging {
  private readonly folder: string;
  private count = 0;

  constructor(outputFolder: string) {
    this.folder = join(outputFolder, PREFIX + process.pid);
    mkdirSync(this.folder);
  }

  /** Writes the text now, and gives a function that moves it into place. */
  add(text: string): (target: string) => void {
    const path = join(this.folder, String(this.count++));
    writeFileSync(path, text);
    return (target) => renameSync(path, target);
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
