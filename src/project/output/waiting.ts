// A build is synchronous, so it waits by blocking.
import { isSystemError } from "../file-system";

/** About three seconds in all. */
const RETRY_PAUSES = [1, 5, 20, 50, 100, 200, 400, 800, 1500];
const BUSY_CODES = ["EPERM", "EACCES", "EBUSY"];

export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Windows refuses to replace or remove a file for as long as a reader or a virus scanner has it open. */
export function retryWhileBusy(operation: () => void, platform = process.platform): void {
  for (const pause of platform === "win32" ? RETRY_PAUSES : []) {
    try {
      return operation();
    } catch (error) {
      if (!isSystemError(error) || !BUSY_CODES.includes(error.code!)) throw error;
      sleep(pause);
    }
  }
  operation();
}
