import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { Worker } from "node:worker_threads";
import { KINDS } from "./kinds.js";
import { renderFiles } from "./tree.js";

/** For one seed, shrinking included. */
const TIME_LIMIT_MS = 120_000;
/** The stack is as small as the main thread's, so that a tail call that grows it soon shows. */
const LIMITS = { maxOldGenerationSizeMb: 1536, maxYoungGenerationSizeMb: 192, stackSizeMb: 1 };
const RESTART_BYTES = 900 * 2 ** 20;
const MEMORY_FOLDER = "/dev/shm";
/** For code that runs once: V8's cache would keep every module alive, and its helper threads cost more than they save. */
const ENGINE_FLAGS = "--no-compilation-cache --no-parallel-scavenge --min-semi-space-size=16";

/** Judges programs in a worker, which it replaces when that hangs, dies or has grown large. */
export class Campaign {
  #worker;

  /** `options` go to every build. */
  constructor({ lua = "5.4", options = {} } = {}) {
    const folder = mkdtempSync(join(existsSync(MEMORY_FOLDER) ? MEMORY_FOLDER : tmpdir(), "luaclassc-fuzz-"));
    setFlagsFromString(ENGINE_FLAGS);
    // Later versions lack this flag, which keeps the optimiser from programs that are about to end.
    if (process.versions.node.startsWith("20.")) setFlagsFromString("--interrupt-budget=500000");
    this.settings = { folder, lua, options };
  }

  /** Gives `{ seed, isSkipped, disagreement }` for `count` programs in a row. `fault` is the title of one to plant. */
  async *run({ kind, seed: first, count, fault, shrinks = true }) {
    for (let seed = first; seed < first + count; seed++)
      yield { seed, ...(await this.#judge({ kind, seed, fault, shrinks })) };
  }

  async close() {
    await this.#stopWorker();
    rmSync(this.settings.folder, { recursive: true, force: true });
  }

  async #judge(task) {
    this.#worker ??= new Worker(new URL("worker.js", import.meta.url), {
      workerData: this.settings,
      resourceLimits: LIMITS,
      execArgv: ["--experimental-vm-modules", "--no-warnings"],
    });
    this.#worker.postMessage(task);
    try {
      const signal = AbortSignal.timeout(TIME_LIMIT_MS);
      const [{ verdict, heapBytes }] = await once(this.#worker, "message", { signal });
      if (heapBytes > RESTART_BYTES) await this.#stopWorker();
      return verdict;
    } catch (error) {
      await this.#stopWorker();
      const excess = { ABORT_ERR: "time", ERR_WORKER_OUT_OF_MEMORY: "memory" }[error.code];
      if (!excess) throw error;
      const files = renderFiles(KINDS[task.kind].generate(task.seed, this.settings.lua));
      return { isSkipped: false, disagreement: { files, expected: "an end", actual: `crashed: out of ${excess}` } };
    }
  }

  async #stopWorker() {
    await this.#worker?.terminate();
    this.#worker = undefined;
  }
}

export const listing = (files) =>
  Object.entries(files)
    .filter(([, text]) => text !== "")
    .map(([path, text]) => `-- ${path}\n${text}`)
    .join("");

export function describeDisagreement(kind, { seed, disagreement: { files, expected, actual } }) {
  return `== ${kind}, seed ${seed}\n${listing(files)}-- expected: ${expected}\n-- actual:   ${actual}\n`;
}
