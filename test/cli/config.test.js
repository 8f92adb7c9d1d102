import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { DiagnosticError } from "../../src/diagnostics";
import { DEFAULTS } from "../../src/shared/options";
import { parseConfig } from "../../src/project/config/read";
import { luaclassc, node, readFiles, root, scratch } from "../support/cli.js";

const schema = JSON.parse(readFileSync(join(root, "luaclassc.schema.json"), "utf8"));

test("the schema has every option, with its default", () => {
  expect(Object.keys(schema.properties).sort()).toEqual(["$schema", ...Object.keys(DEFAULTS)].sort());
  const defaults = Object.entries(schema.properties).filter(([, rule]) => "default" in rule);
  expect(DEFAULTS).toMatchObject(Object.fromEntries(defaults.map(([key, rule]) => [key, rule.default])));
});

test.concurrent("the config sets the options, from its own folder, and flags win", async () => {
  const cwd = scratch({
    "game/luaclassc.json": '{ "source": "lua", "outDir": "out", "lua": "5.1", "sourceMap": false, }',
    "game/lua/main.lua": "print(_VERSION)",
  });
  await luaclassc(["build", "--config", "game/luaclassc.json"], { cwd });
  expect((await node(["game/out/main.js"], { cwd })).stdout).toBe("Lua 5.1\n");
  expect(readFiles(join(cwd, "game/out"))["main.lua.js.map"]).toBeUndefined();
  await luaclassc(["build", "--lua", "5.3", "-o", "other", "--source-map"], { cwd: join(cwd, "game") });
  expect((await node(["game/other/main.js"], { cwd })).stdout).toBe("Lua 5.3\n");
  expect(readFiles(join(cwd, "game/other"))["main.lua.js.map"]).toBeDefined();
});

test.concurrent("include and exclude choose the files", async () => {
  const cwd = scratch({
    "luaclassc.json": JSON.stringify({ include: ["main.lua", "game"], exclude: ["**/*_spec.lua", "src/game/old/"] }),
    ...Object.fromEntries(["main", "game/a"].map((name) => [`src/${name}.lua`, ""])),
    ...Object.fromEntries(["other", "game/a_spec", "game/old/b"].map((name) => [`src/${name}.lua`, "if"])),
  });
  expect(await luaclassc(["check"], { cwd })).toEqual({
    code: 0,
    stdout: "Checked 2 files: no findings\n",
    stderr: "",
  });
});

test.concurrent("a glob may be absolute, and may spell an accent either way", async () => {
  const cwd = scratch({ "src/main.lua": "", "src/old/a.lua": "if", "src/\u00e9.lua": "if", "src/o\u0308.lua": "if" });
  const flags = [join(cwd, "src/old"), "e\u0301.lua", "\u00f6.lua"].flatMap((glob) => ["--exclude", glob]);
  expect((await luaclassc(["check", ...flags], { cwd })).stdout).toBe("Checked 1 file: no findings\n");
});

test.concurrent("run takes library folders as flags", async () => {
  const cwd = scratch({ "main.lua": 'print((require "five"))', "vendor/five.lua": "return 5" });
  expect((await luaclassc(["run", "--library", "vendor", "main.lua"], { cwd })).stdout).toBe("5\n");
});

test.concurrent("a mapped module that leads to no file gets a warning", async () => {
  const modules = { gone: "./js/gone.js", bare: "js/here.js", typed: "./js/typed.js", here: "./js/here.js" };
  const files = { "src/main.lua": "", "js/here.js": "", "js/typed.ts": "" };
  const cwd = scratch({ ...files, "luaclassc.json": JSON.stringify({ modules }) });
  expect(JSON.parse((await luaclassc(["check", "--format", "json"], { cwd })).stdout)).toMatchObject([
    { code: "missing-module", file: "js/gone.js", severity: "warning" },
    { code: "missing-module", file: "js/here.js", help: 'write "./js/here.js"' },
  ]);
});

test.concurrent("library folders and mapped modules serve require, built or run", async () => {
  const cwd = scratch({
    "luaclassc.json": JSON.stringify({
      libraries: ["vendor"],
      modules: { native: "./js/native.mjs", path: "node:path" },
    }),
    "src/main.lua": 'print(require("json").name, require("native").add(1, 2), require("path").basename("a/b"))',
    "vendor/json/init.lua": 'return { name = require "json.name" }',
    "vendor/json/name.lua": 'return "json"',
    "vendor/unused.lua": "if",
    "js/native.mjs": "export const add = (a, b) => a + b;",
  });
  const expected = { code: 0, stdout: "json\t3\tb\n", stderr: "" };
  expect(await luaclassc(["run", "src/main.lua"], { cwd })).toEqual(expected);
  expect((await luaclassc(["build"], { cwd })).stderr).toBe("");
  rmSync(join(cwd, "vendor"), { recursive: true });
  expect(await node(["dist/main.js"], { cwd })).toEqual(expected);
});

test.concurrent.each([
  ['{\n  "outdir": "x"\n}', /^luaclassc.json:2:3: error: unknown option "outdir"[^]*did you mean "outDir"\?/],
  ['{ "lua": 5.4 }', /"lua" must be one of "5.1", .* not 5.4/],
  ['{ "exclude": "a" }', /"exclude" must be an array/],
  ['{ "include": ["**", "!old"] }', /a glob in "include" cannot be negated, as "!old" is/],
  ['{ "encoding": "klingon" }', /unknown encoding "klingon"/],
  ['{ "lua": "5.1"\n  "dsl": "none" }', /^luaclassc.json:2:3: error: not valid JSON: comma expected/],
  ['{ "lua": "5.1", "lua": "5.2" }', /"lua" is set twice/],
  ["[]", /must be a JSON object/],
])("the config %j is refused", async (text, message) => {
  const { code, stderr } = await luaclassc(["build"], { cwd: scratch({ "luaclassc.json": text, "src/main.lua": "" }) });
  expect([code, stderr]).toEqual([1, expect.stringMatching(message)]);
});

test("any config gives options or a diagnostic", () => {
  const key = fc.oneof(fc.constantFrom("__proto__", "constructor", ...Object.keys(schema.properties)), fc.string());
  const json = fc.dictionary(key, fc.jsonValue({ maxDepth: 2 })).map((value) => JSON.stringify(value));
  const cut = fc
    .tuple(json, fc.nat(40), fc.string())
    .map(([text, at, junk]) => text.slice(0, at) + junk + text.slice(at));
  const deep = fc.nat(20_000).map((depth) => `{"include":${"[".repeat(depth)}${"]".repeat(depth)}}`);
  const outcomeOf = (input) => {
    try {
      return typeof parseConfig("luaclassc.json", Buffer.from(input));
    } catch (error) {
      return error instanceof DiagnosticError ? "diagnostic" : String(error);
    }
  };
  fc.assert(
    fc.property(fc.oneof(json, cut, deep, fc.uint8Array()), (input) => {
      expect(outcomeOf(input)).toMatch(/^(object|diagnostic)$/);
    }),
    { seed: 1, numRuns: 400 },
  );
});
