// Reads the programs in cases/. The format is explained at the top of cases/rulings.txt.
import { readFileSync } from "node:fs";

/** On one line, before each main.lua. A helper is added only where it is used, since it changes what is compiled. */
const HELPERS = {
  load: `local function load(name) lava.loadClass(name .. ".lua") end`,
  collect: `local function collect() collectgarbage() collectgarbage() end`,
  attempt: `local function attempt(...) local ok, message = pcall(...) print(ok and "ok" or message:match ":%d+: ([^\\n]*)") end`,
};
const SET_UP = `lava = require "lava" for _, word in ipairs { "class", "abstract", "singleton", "interface", "mixin" } do _G[word] = lava[word] end`;

function withSetUp(main) {
  const helpers = Object.entries(HELPERS).filter(([name]) => new RegExp(`\\b${name}\\b`).test(main));
  return [SET_UP, ...helpers.map(([, code]) => code), main].join(" ");
}

export function readCases(path) {
  const [, ...cases] = readFileSync(path, "utf8").split(/^=== /m);
  return cases.map((text) => {
    const [title, ...sections] = text.split(/^--- /m);
    const { prints, ...files } = Object.fromEntries(sections.map((section) => section.split(/\n(.*)/s, 2)));
    files["main.lua"] = withSetUp(files["main.lua"]);
    return { title: title.trim(), files, prints: prints.replace(/\n+$/, "\n") };
  });
}
