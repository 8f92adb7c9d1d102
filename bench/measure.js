import { spawnSync } from "node:child_process";
import { MOST_SECONDS, capped, withDeadline, works } from "./caps.js";

/** GNU time reports a child's peak memory and processor time, which Node cannot. */
const TIME = ["/usr/bin/time", "gtime"].find((command) => works(command, "-q", "-f", "%M", process.execPath, "-v"));
const USAGE = /^usage (\d+) ([\d.]+) ([\d.]+)\n/m;
const MOST_OUTPUT_BYTES = 64 * 2 ** 20;
/** A run this long varies little, and repeating it would take most of the session. */
const LONG_RUN_MS = 10_000;

/**
 * The user's set-up must not reach one engine and miss another, and string order must not follow a locale. Extra
 * certificates alone can double the time that Node takes to start.
 */
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(LUA|NODE)_/.test(name)));
Object.assign(env, { LUA_PATH: "./?.lua", LUA_CPATH: "", LC_ALL: "C" });

/** Runs a command in a fresh process, after its untimed `before`. `failure` is set if it did not exit with 0. */
export function measure({ command, cwd, before, skipsMemory = false }) {
  before?.();
  const [program, ...args] =
    TIME && !skipsMemory ? [TIME, "-q", "-f", "usage %M %U %S", ...withDeadline(capped(command))] : capped(command);
  const start = performance.now();
  const { status, signal, error, stdout, stderr } = spawnSync(program, args, {
    cwd,
    env,
    encoding: "utf8",
    maxBuffer: MOST_OUTPUT_BYTES,
    timeout: (MOST_SECONDS + 1) * 1000,
    killSignal: "SIGKILL",
  });
  const milliseconds = performance.now() - start;
  if (error) return { failure: error.message };
  if (status !== 0) return { failure: stderr.replace(USAGE, "").trim() || `ended with ${signal ?? status}` };
  const [, kilobytes, user, system] = USAGE.exec(stderr)?.map(Number) ?? [];
  const processorMs = kilobytes === undefined ? milliseconds : (user + system) * 1000;
  return { milliseconds, processorMs, megabytes: kilobytes / 1024, output: stdout.replaceAll("\r\n", "\n") };
}

export function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

function summarise(samples) {
  const failed = samples.find((sample) => sample.failure);
  if (failed) return failed;
  return {
    milliseconds: median(samples.map((sample) => sample.milliseconds)),
    processorMs: median(samples.map((sample) => sample.processorMs)),
    megabytes: median(samples.map((sample) => sample.megabytes)),
    outputs: samples.map((sample) => sample.output),
  };
}

/** The medians of each job. The jobs take turns, so that a change in the machine's load reaches them all. */
export function measureAll(jobs, runs) {
  const samples = jobs.map(() => []);
  for (let run = 0; run < runs; run++) {
    jobs.forEach((job, index) => {
      const first = samples[index][0];
      if (!first?.failure && !(first?.milliseconds > LONG_RUN_MS)) samples[index].push(measure(job));
    });
  }
  return samples.map(summarise);
}

/** A fault that ends a section and is reported without a stack trace. */
export class BenchError extends Error {}

export function succeeded(result) {
  if (result.failure) throw new BenchError(result.failure);
  return result;
}
