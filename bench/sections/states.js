import { join } from "node:path";
import { benchPath, luaclassc } from "../engines.js";
import { measure, measureAll, median, succeeded } from "../measure.js";
import { memory, paragraph, ratio, table } from "../report.js";

const MANY = 1000;
const STEPS = 40_000;

export const states = {
  name: "states",
  title: "States",
  run({ scratch, runs, scale }) {
    const [ordinary, withStates] = [[], ["--states"]].map((flags) => {
      const outDir = join(scratch, `room${flags}`);
      succeeded(measure({ command: luaclassc("build", benchPath("programs/room"), "-o", outDir, "-q", ...flags) }));
      return outDir;
    });
    const job = (...args) => ({
      command: [process.execPath, "--expose-gc", benchPath("hosts/rooms.js"), ...args.map(String)],
    });
    const steps = STEPS * scale;
    const jobs = [
      job(ordinary, 0, steps),
      job(withStates, 1, steps),
      job(withStates, 10, steps),
      job(withStates, MANY, 0),
    ];
    const [imported, one, ten, many] = measureAll(jobs, runs).map(succeeded);
    const figure = ({ outputs }, name) => median(outputs.map((output) => JSON.parse(output)[name]));
    paragraph("Processor time, once warm, for the same number of steps of a lava class:");
    table(
      ["Measure", "Figure"],
      [
        ["One state, against an ordinary build", ratio(figure(one, "playing") / figure(imported, "playing"))],
        ["Ten states in turn, against an ordinary build", ratio(figure(ten, "playing") / figure(imported, "playing"))],
        ["Making a state and importing its room", `${ratio(figure(many, "creation") / MANY)} ms`],
        ["Heap with 1,000 states", memory(figure(many, "held") / 2 ** 20)],
        ["Heap once they are dropped", memory(figure(many, "left") / 2 ** 20)],
      ],
    );
  },
};
