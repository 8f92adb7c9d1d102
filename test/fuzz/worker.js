// Judges the seeds that it is sent, on a thread whose time and memory the campaign caps.
import { join } from "node:path";
import { getHeapStatistics } from "node:v8";
import { parentPort, workerData } from "node:worker_threads";
import { plant } from "./faults.js";
import { judge } from "./judge.js";
import { createOracle } from "./oracle.js";
import { createSubject } from "./subject.js";

const { folder, lua, options } = workerData;
const oracle = await createOracle(lua);
const subjects = new Map();

async function subjectWith(fault) {
  if (!subjects.has(fault)) {
    const { build = (await import("../../lib/index.js")).build, edit } = fault ? await plant(fault, folder) : {};
    subjects.set(fault, createSubject({ build, edit, folder: join(folder, "program"), options: { ...options, lua } }));
  }
  return subjects.get(fault);
}

parentPort.on("message", async ({ fault, ...task }) => {
  const verdict = await judge({ ...task, lua }, { oracle, subject: await subjectWith(fault) });
  parentPort.postMessage({ verdict, heapBytes: getHeapStatistics().used_heap_size });
});
