import { checked } from "../compare.js";
import { benchPath, luaclassc } from "../engines.js";
import { measureAll, succeeded } from "../measure.js";
import { paragraph, progress, ratio, table, time } from "../report.js";
import { prepare } from "../workspace.js";
import { ownProgram } from "./programs.js";

/** Runs this short are noisy and cheap. */
const RUNS_FACTOR = 10;
const GREETING = "Hello, world\n";

export const startup = {
  name: "startup",
  title: "Start-up",
  run(settings) {
    progress("hello world");
    const { cwd, job } = succeeded(prepare(ownProgram("hello", settings), settings.scratch));
    const loading = { ...ownProgram("hello", settings), folder: benchPath("loading") };
    const withLoad = succeeded(prepare(loading, settings.scratch)).job;
    const jobs = [
      { label: "`node -e 0`", command: [process.execPath, "-e", "0"], expected: "" },
      { label: "`node dist/hello.js`", command: job.command, expected: GREETING },
      { label: "The same through `load`", command: withLoad.command, expected: GREETING },
      { label: "`luaclassc run hello.lua`", command: luaclassc("run", "hello.lua"), expected: GREETING },
    ].map((entry) => ({ ...entry, cwd, skipsMemory: true }));
    const runs = settings.quick ? settings.runs : settings.runs * RUNS_FACTOR;
    const times = measureAll(jobs, runs).map((result, i) => succeeded(checked(result, jobs[i].expected)).milliseconds);
    paragraph(`Median of ${runs}:`);
    table(
      ["Command", "Wall time", "Ratio"],
      jobs.map(({ label }, i) => [label, time(times[i]), ratio(times[i] / times[0])]),
    );
  },
};
