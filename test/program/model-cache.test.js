// Which edits keep the last analysis in watch mode.
import { ModelCache } from "../../src/program/index.ts";
import { sourcesOfOne } from "../support/lowered.js";

function keepsAnalysis(before, after) {
  const cache = new ModelCache();
  const analysisOf = (body) =>
    cache.get(sourcesOfOne(`return function(self, n) ${body} end`).sources, ["main.lua"]).analysis;
  return analysisOf(before) === analysisOf(after);
}

test.each([
  ["return n + 1", "-- more\nreturn n + 20"],
  ["return n * 0.5", "return n * (1 / 3 + 2)"],
  ["for i = 1, n do end", "local unused = -2 * 3 for i = -1, n do local twice = i * 2 end"],
  [`print("hit " .. n)`, `print("miss " .. n)`],
  [`error(("bad %s"):format(n or "none"))`, `error(("worse: %s"):format(n or "?"))`],
  [`assert(n, "needs n")`, `assert(n, "n is missing")`],
])("%j to %j keeps it", (before, after) => expect(keepsAnalysis(before, after)).toBe(true));

test.each([
  ["return 1 + 2", "return 1 + 2.0"],
  ["return 4 // 2", "return 4 / 2"],
  [`return self[assert("a")]`, `return self[assert("b")]`],
  [`print(self["a"])`, `print(self["b"])`],
])("%j to %j does not", (before, after) => expect(keepsAnalysis(before, after)).toBe(false));
