import { basename, dirname } from "node:path";
import { compareAll, timeTable } from "../compare.js";
import { median } from "../measure.js";

const ITERATIONS = {
  DeltaBlue: 6000,
  Richards: 10,
  Json: 20,
  CD: 100,
  Bounce: 300,
  List: 300,
  Mandelbrot: 500,
  NBody: 250000,
  Permute: 200,
  Queens: 200,
  Sieve: 600,
  Storage: 100,
  Towers: 100,
};
/** The programs verify their own results, but only for certain sizes. The smallest is 1 unless it is here. */
const QUICK_ITERATIONS = { CD: 2, DeltaBlue: 20 };

function harnessMilliseconds({ outputs }) {
  return median(outputs.map((output) => /Total Runtime: (\d+)us/.exec(output)?.[1] / 1000));
}

export const awfy = {
  name: "awfy",
  title: "Are-we-fast-yet",
  programs: Object.keys(ITERATIONS),
  needs: { option: "awfy", flag: "--awfy" },
  run(settings, names) {
    const chosen = names.map((name) => ({
      name,
      folder: dirname(settings.awfy),
      entry: basename(settings.awfy),
      args: [name, "1", String(settings.quick ? (QUICK_ITERATIONS[name] ?? 1) : ITERATIONS[name])],
      normalise: (output) => output.replace(/\d+us/g, "…"),
    }));
    const rows = compareAll(chosen, settings);
    timeTable("The harness's own time (`os.clock`, warm-up included)", rows, settings.engines, harnessMilliseconds);
  },
};
