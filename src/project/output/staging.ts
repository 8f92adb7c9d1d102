import { mkdirSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { threadId } from "node:worker_threads";
import { isSystemError } from "../file-system";
import { retryWhileBusy, sleep } from "./waiting";

const PREFIX = ".luaclassc-staging-";
export const STAGING_NAME = `${PREFIX}${process.pid}-${threadId}`;
/** A build changes its folder with every file. After this long, its process id belongs to something else. */
const LONGEST_SILENCE_MS = 30_000;
const LONGEST_PAUSE_MS = 50;

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return isSystemError(error) && error.code === "EPERM";
  }
}

function removeFolder(path: string): void {
  retryWhileBusy(() => rmSync(path, { recursive: true, force: true }));
}

/** Whether another build is at work in the folder. It removes what a killed one left behind. */
function isTaken(folder: string): boolean {
  return readdirSync(folder).some((name) => {
    const pid = name.startsWith(PREFIX) && name !== STAGING_NAME ? parseInt(name.slice(PREFIX.length)) : NaN;
    const stats = pid > 0 ? statSync(join(folder, name), { throwIfNoEntry: false }) : undefined;
    if (stats === undefined) return false;
    if (isRunning(pid) && Math.abs(Date.now() - stats.mtimeMs) < LONGEST_SILENCE_MS) return true;
    removeFolder(join(folder, name));
    return false;
  });
}

/**
 * Holds new files inside the output folder until all are written, so a full disk damages nothing. It is also a build's
 * turn: each makes its own before it looks for another's, so two can never both go on.
 */
export class Staging {
  private readonly folder: string;
  private count = 0;
  /** A folder that cannot be written is a fault only once there is something to write. */
  private readonly refusal: unknown;

  /** Waits until no other build is writing. */
  constructor(outputFolder: string) {
    this.folder = join(outputFolder, STAGING_NAME);
    for (;;) {
      this.remove();
      try {
        mkdirSync(this.folder);
      } catch (error) {
        this.refusal = error;
        return;
      }
      if (!isTaken(outputFolder)) return;
      this.remove();
      // At random, so that two which met do not meet again.
      sleep(Math.random() * LONGEST_PAUSE_MS);
    }
  }

  /** Writes the text now, and gives a function that moves it into place. */
  add(text: string): (target: string) => void {
    if (this.refusal) throw this.refusal;
    const path = join(this.folder, String(this.count++));
    writeFileSync(path, text);
    return (target) => retryWhileBusy(() => renameSync(path, target));
  }

  remove(): void {
    removeFolder(this.folder);
  }
}
