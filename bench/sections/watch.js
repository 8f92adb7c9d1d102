import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { MOST_SECONDS, capped } from "../caps.js";
import { luaclassc } from "../engines.js";
import { generateProject } from "../generate.js";
import { BenchError, measureAll, median, succeeded } from "../measure.js";
import { count, paragraph, percent, progress, table, time } from "../report.js";
import { PROJECT_LINES, coldBuild } from "./build.js";

/** Lets the watcher finish looking at the last change, as it would between a person's saves. */
const PAUSE_MS = 1000;

async function timeEdits(project, edits) {
  const [program, ...args] = capped(luaclassc("watch"));
  const child = spawn(program, args, {
    cwd: project.root,
    stdio: ["ignore", "pipe", "ignore"],
    timeout: MOST_SECONDS * 1000,
  });
  const closed = once(child, "close");
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const nextLine = async (pattern) => {
    const { value = "nothing more" } = await lines.next();
    const match = pattern.exec(value);
    if (!match) throw new BenchError(`Watch mode printed: ${value}`);
    return match;
  };
  try {
    await nextLine(/^Compiled /);
    await nextLine(/^Watching /);
    const samples = [];
    for (let edit = 1; edit <= edits; edit++) {
      await sleep(PAUSE_MS);
      project.editMethod(edit);
      const start = performance.now();
      const [, reported] = await nextLine(/^Compiled .* in (\d+) ms \([1-9]\d* written/);
      samples.push({ waited: performance.now() - start, reported: Number(reported) });
    }
    return samples;
  } finally {
    child.kill();
    await closed;
  }
}

export const watch = {
  name: "watch",
  title: "Watch mode",
  async run({ scale, runs, scratch }) {
    progress("watch mode");
    const project = generateProject(PROJECT_LINES * scale, scratch);
    const [cold] = measureAll([coldBuild(project)], runs).map(succeeded);
    const samples = await timeEdits(project, runs);
    const line = (label, milliseconds) => [label, time(milliseconds), percent(milliseconds / cold.milliseconds)];
    paragraph(`An edit to one method in ${count(project.lines)} lines:`);
    table(
      ["Step", "Wall time", "Of the cold build"],
      [
        line("Cold build", cold.milliseconds),
        line("Rebuild, as watch mode reports it", median(samples.map((sample) => sample.reported))),
        line("From the save to that report", median(samples.map((sample) => sample.waited))),
      ],
    );
  },
};
