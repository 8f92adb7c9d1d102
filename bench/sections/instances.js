import { compare, printNotes } from "../compare.js";
import { BASELINE, OURS } from "../engines.js";
import { count, memory, paragraph, ratio, table } from "../report.js";
import { ownProgram } from "./programs.js";

export const instances = {
  name: "memory",
  title: "Memory of instances",
  run(settings) {
    const engines = settings.engines.filter((engine) => engine.name === BASELINE);
    const [full, empty] = [settings.scale, 0].map((scale) =>
      compare(ownProgram("instances", { ...settings, scale }), { ...settings, engines }),
    );
    const peak = (row, name) => row.results[name]?.megabytes;
    const line = (label, sizeIn) => [
      label,
      memory(sizeIn(OURS)),
      memory(sizeIn(BASELINE)),
      ratio(sizeIn(OURS) / sizeIn(BASELINE)),
    ];
    paragraph(`Peak resident memory with ${count(settings.scale * 1e6)} lua-class instances of three fields:`);
    table(
      ["Measure", OURS, BASELINE, "Ratio"],
      [
        line("Whole process", (name) => peak(full, name)),
        line("Above a run with no instances", (name) => peak(full, name) - peak(empty, name)),
      ],
    );
    printNotes([full]);
  },
};
