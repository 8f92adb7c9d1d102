import { compareAll } from "../compare.js";
import { BASELINE, OURS } from "../engines.js";
import { paragraph, ratio } from "../report.js";

const DSLS = {
  lava: { option: "lava", flag: "--lava", file: "lava.lua" },
  luaClass: { option: "luaClass", flag: "--lua-class", file: "class.lua" },
};
const DSL_OF = { "game-lava": DSLS.lava, "game-lua-class": DSLS.luaClass, instances: DSLS.luaClass };

/** One of bench/programs, with the real library of its DSL if the user gave it. */
export function ownProgram(name, settings) {
  const program = { name, entry: `${name}.lua`, args: [String(settings.scale)] };
  const dsl = DSL_OF[name];
  if (!dsl) return program;
  const path = settings[dsl.option];
  return path ? { ...program, files: { [dsl.file]: { path } } } : { ...program, lacks: `Lua needs \`${dsl.flag}\`` };
}

export const programs = {
  name: "programs",
  title: "Our programs",
  programs: [
    "game-lava",
    "game-lua-class",
    "vectors",
    "dictionaries",
    "strings",
    "sorting",
    "closures",
    "pcall",
    "coroutines",
    "hash32",
    "hash64",
  ],
  run(settings, names) {
    const chosen = names.map((name) => ownProgram(name, settings));
    for (const { name, results } of compareAll(chosen, settings)) {
      const speed = results[BASELINE]?.milliseconds / results[OURS].milliseconds;
      if (DSL_OF[name] && speed) paragraph(`${name} is ${ratio(speed)} times as fast as the library on ${BASELINE}.`);
    }
  },
};
