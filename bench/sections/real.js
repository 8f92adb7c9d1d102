import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { compareAll } from "../compare.js";
import { benchPath } from "../engines.js";
import { fail, paragraph } from "../report.js";

const HASHES = ["md5", "sha256", "sha512", "sha3_256"];
/** These are no modules, and compile only inside the compiler. */
const FENNEL_MACROS = /^(macros|match)\.fnl$/;

function sourcesIn(folder, isSource, { quick }) {
  const names = readdirSync(folder, { recursive: true }).filter(isSource).sort();
  return names.slice(0, quick ? 1 : undefined).map((name) => join(folder, name));
}

/** By program: the option that gives its path, and the program for that path. */
const PROGRAMS = {
  fennel: {
    option: "fennel",
    at: (path, settings) => ({
      entry: "fennel-workload.lua",
      files: { "fennel.lua": { path } },
      args: sourcesIn(
        join(path, "../../src/fennel"),
        (name) => /\.fnl$/.test(name) && !FENNEL_MACROS.test(name),
        settings,
      ),
    }),
  },
  luacheck: {
    option: "luacheck",
    at: (path, settings) => ({
      entry: "luacheck-workload.lua",
      folders: { luacheck: dirname(path) },
      args: sourcesIn(dirname(path), (name) => name.endsWith(".lua"), settings),
    }),
  },
  ...Object.fromEntries(
    HASHES.map((hash) => [
      hash,
      {
        option: "sha2",
        at: (path, { scale }) => ({
          entry: "hashes-workload.lua",
          files: { "sha2.lua": { path } },
          args: [String(scale), hash],
        }),
      },
    ]),
  ),
  loads: { at: (_, { scale }) => ({ entry: "loads.lua", args: [String(scale)] }) },
  "unlike-loads": { at: (_, { scale }) => ({ entry: "unlike-loads.lua", args: [String(scale)] }) },
};

export const real = {
  name: "real",
  title: "Large programs, and code that arrives through `load`",
  programs: Object.keys(PROGRAMS),
  run(settings, names) {
    const chosen = names.flatMap((name) => {
      const { option, at } = PROGRAMS[name];
      if (!option || settings[option]) return { name, folder: benchPath("loading"), ...at(settings[option], settings) };
      (settings.names.includes(name) ? fail : paragraph)(`${name} needs \`--${option} <path>\`.`);
      return [];
    });
    compareAll(chosen, settings);
  },
};
