import { compareAll } from "../compare.js";
import { OURS } from "../engines.js";
import { paragraph, ratio } from "../report.js";
import { ownProgram } from "./programs.js";

const DEPTHS = [10, 1000, 10_000];

export const deepYield = {
  name: "deep-yield",
  title: "Yields from deep calls",
  run(settings) {
    const program = ownProgram("deep-yield", settings);
    const atDepth = (depth) => ({ ...program, name: `depth-${depth}`, args: [...program.args, String(depth)] });
    const times = compareAll(DEPTHS.map(atDepth), settings).map(({ results }) => results[OURS].milliseconds);
    paragraph(`The deepest takes ${ratio(times.at(-1) / times[0])} times as long as the shallowest.`);
  },
};
