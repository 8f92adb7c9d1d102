import { setTimeout as sleep } from "node:timers/promises";

const PATIENCE_MS = 30_000;

/** Repeats a check, which throws while it does not hold, until it holds. */
export async function until(check) {
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(50)) {
    try {
      return await check();
    } catch {
      // Not yet. The last try below reports why.
    }
  }
  return check();
}
