import { checked } from "../compare.js";
import { measureAll, succeeded } from "../measure.js";
import { geometricMean, paragraph, progress, ratio, table, time } from "../report.js";
import { prepare } from "../workspace.js";
import { ownProgram, programs } from "./programs.js";

function measureCost(name, settings) {
  progress(`${name}, with and without a coroutine`);
  const program = ownProgram(name, settings);
  const variants = [program, { ...program, prelude: 'require "support.cutscene";' }];
  const jobs = variants.map((variant) => succeeded(prepare(variant, settings.scratch)).job);
  const [plain, added] = measureAll(jobs, settings.runs).map(succeeded);
  succeeded(checked(added, plain.outputs[0]));
  return { name, before: plain.milliseconds, after: added.milliseconds };
}

export const coroutineCost = {
  name: "coroutine-cost",
  title: "Adding a coroutine",
  programs: programs.programs.filter((name) => name !== "coroutines"),
  borrowsPrograms: true,
  run(settings, names) {
    const costs = names.map((name) => measureCost(name, settings));
    const rows = costs.map(({ name, before, after }) => [name, time(before), time(after), ratio(after / before)]);
    const mean = geometricMean(costs.map(({ before, after }) => after / before));
    paragraph("Wall time of each compiled program, alone and with a module that runs one short coroutine:");
    table(["Program", "Alone", "With a coroutine", "Ratio"], [...rows, ["Geometric mean", "", "", ratio(mean)]]);
  },
};
