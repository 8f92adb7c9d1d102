import { compare, printNotes } from "../compare.js";
import { BASELINE, OURS, benchPath } from "../engines.js";
import { count, memory, paragraph, ratio, table, time } from "../report.js";

/** N for each program of bench/growth. */
const SIZES = {
  "callbacks-by-string-id": 100_000,
  "callbacks-leak": 200_000,
  "clear-refill-sort": 50,
  "concat-per-char-lines": 10_000,
  "drain-by-next": 5000,
  "gc-owner-of-world": 50_000,
  "interleaved-walks": 10_000,
  "keep-small-matches": 200,
  "keep-small-subs": 1000,
  "long-string-keys": 300,
  "many-small-sets": 50_000,
  "object-as-map": 100_000,
  "queue-next-empty": 200_000,
  "recently-used": 200_000,
  "step-each-frame": 1000,
};

export const growth = {
  name: "growth",
  title: "Growth of tables and strings",
  programs: Object.keys(SIZES),
  run(settings, names) {
    const engines = settings.engines.filter((engine) => engine.name === BASELINE);
    const measured = names.map((name) => {
      const size = Math.ceil(SIZES[name] * settings.scale);
      const program = (n) => ({ name, entry: `${name}.lua`, args: [String(n)], folder: benchPath("growth") });
      return { name, size, rows: [size, 10 * size].map((n) => compare(program(n), { ...settings, engines })) };
    });
    const line = ({ name, size, rows }) => {
      const [small, large] = rows.map((row) => row.results[OURS]);
      const lua = rows[1].results[BASELINE];
      const times = [time(small.processorMs), time(large.processorMs), ratio(large.processorMs / small.processorMs)];
      const sizes = [small, large, lua].map((result) => memory(result?.megabytes));
      return [name, count(size), ...times, time(lua?.processorMs), ...sizes];
    };
    paragraph(
      "Processor time and peak memory of the whole process. Ten times the work should take at most ten times as long:",
    );
    table(
      ["Program", "N", "Time, N", "10N", "10N ÷ N", `${BASELINE}, 10N`, "Memory, N", "10N", `${BASELINE}, 10N`],
      measured.map(line),
    );
    printNotes(measured.flatMap(({ rows }) => rows));
  },
};
