import { errorCode, nodeProcess, writeFully } from "../host/node";

/** Room for 200,000 nested calls even in a coroutine, whose frames are larger. The main thread holds about 10,000. */
const STACK_MEGABYTES = 80;

/** Runs a module in a worker, the only stack that can be sized once Node has started. The process exits as it does. */
export function runOnLargeStack(url: string, argv: string[], workerData?: unknown): void {
  const process = nodeProcess()!;
  const { Worker } = process.getBuiltinModule("worker_threads");
  // Lua writes straight to the descriptors. Setting up Node's streams on them would make pipes non-blocking.
  const skipsStreams = process.platform !== "win32";
  const options = { argv, workerData, stdout: skipsStreams, stderr: skipsStreams };
  new Worker(new URL(url), { ...options, resourceLimits: { stackSizeMb: STACK_MEGABYTES } })
    .on("exit", (code) => (process.exitCode = code))
    .on("error", (error) => {
      if (errorCode(error) !== "ERR_WORKER_OUT_OF_MEMORY") throw error;
      writeFully(2, "lua: not enough memory\n");
    });
}
