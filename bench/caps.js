// Limits on each process that a benchmark starts, so that one which runs away cannot take the machine with it.
import { spawnSync } from "node:child_process";

export const MOST_SECONDS = 300;
const MOST_MEGABYTES = 2048;
/** Leaves room for Node's code, stacks and buffers. */
const MOST_HEAP_MEGABYTES = 1536;
const PROBE_MS = 10_000;

export function works(program, ...args) {
  return spawnSync(program, args, { timeout: PROBE_MS, killSignal: "SIGKILL" }).status === 0;
}

/** The limit is on data, because V8 reserves far more address space than it uses. */
const LIMITS = ["sh", "-c", `ulimit -d ${MOST_MEGABYTES * 1024} && ulimit -t ${MOST_SECONDS} && exec "$@"`, "sh"];
const hasLimits = process.platform !== "win32" && works(...LIMITS, process.execPath, "-v");

/**
 * Without a shell's limits, as on Windows, only Node's heap is capped. That flag is a last resort: with any of V8's, a
 * worker cannot use the code that Node ships compiled, and starts later than a user's would.
 */
export function capped([program, ...args]) {
  if (hasLimits) return [...LIMITS, program, ...args];
  const flags = program === process.execPath ? [`--max-old-space-size=${MOST_HEAP_MEGABYTES}`] : [];
  return [program, ...flags, ...args];
}

const TIMEOUT = ["timeout", "gtimeout"].find((command) => works(command, "-s", "KILL", "10", process.execPath, "-v"));

/** For a process under GNU time, which would outlive a signal sent to its parent. */
export function withDeadline(command) {
  return TIMEOUT ? [TIMEOUT, "--foreground", "-s", "KILL", String(MOST_SECONDS), ...command] : command;
}
