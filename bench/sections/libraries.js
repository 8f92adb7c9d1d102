import { existsSync } from "node:fs";
import { join } from "node:path";
import { compareAll } from "../compare.js";
import { BenchError } from "../measure.js";
import { paragraph } from "../report.js";

const VERSION_FOLDERS = [".", "5.4", "5.3", "5.2", "5.1"];
const EDITS = { markdown: (text) => text.replace(/^setfenv\(1, (\w+)\)/gm, "local _ENV = $1") };

function programFor(name, { libraries, scale }) {
  const file = `${name}.lua`;
  const path = VERSION_FOLDERS.map((version) => join(libraries, version, file)).find(existsSync);
  if (!path) throw new BenchError(`There is no ${file} in ${libraries} or its version folders.`);
  const files = { [file]: { path, edit: EDITS[name] } };
  return { name, entry: `${name.toLowerCase()}-workload.lua`, args: [String(scale)], files };
}

export const libraries = {
  name: "libraries",
  title: "Libraries on a few megabytes",
  programs: ["dkjson", "markdown", "MessagePack"],
  needs: { option: "libraries", flag: "--libraries" },
  run(settings, names) {
    const chosen = names.map((name) => programFor(name, settings));
    compareAll(chosen, settings);
    if (names.includes("markdown")) {
      paragraph("markdown is written for Lua 5.1. Every engine runs a copy with `local _ENV` in place of `setfenv`.");
    }
  },
};
