import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bin, buildAndRun, built, execute, luaclassc, node, readFiles, scratch, writeFiles } from "../support/cli.js";

const PROJECT = {
  "src/main.lua": 'print(require("lib.util").twice(21), ...)\n',
  "src/lib/util.lua": "return { twice = function(n) return n * 2 end }\n",
};
const rebuild = (cwd, ...flags) => luaclassc(["build", "src", "-o", "dist", ...flags], { cwd });
const runMain = async (cwd) => (await node(["dist/main.js"], { cwd })).stdout;
const onPosix = process.platform === "win32" ? test.skip : test.concurrent;

test.concurrent("the output mirrors the sources and runs alone inside a CommonJS package", async () => {
  const cwd = await built(PROJECT);
  const elsewhere = scratch({ "package.json": '{ "type": "commonjs" }' });
  cpSync(join(cwd, "dist"), join(elsewhere, "out"), { recursive: true });
  expect(Object.keys(readFiles(join(elsewhere, "out")))).toEqual(
    expect.arrayContaining(["lib/util.js", "lib/util.lua.js", "lib/util.lua.js.map", "lib/util.d.ts"]),
  );
  expect(await node(["out/main.js", "a b", "é"], { cwd: elsewhere })).toEqual({
    code: 0,
    stdout: "42\ta b\té\n",
    stderr: "",
  });
});

test.concurrent("files are found by computed names, from the source folder or from where the build ran", async () => {
  const main = 'local n = "Player"\nprint(dofile(n .. ".lua"), dofile("src/" .. n .. ".lua"), (require("src." .. n)))';
  const cwd = await built({ "src/main.lua": main, "src/Player.lua": 'return "found"' });
  rmSync(join(cwd, "src"), { recursive: true });
  expect(await runMain(cwd)).toBe("found\tfound\tfound\n");
});

test.concurrent("a file build takes what the file loads, and nothing else", async () => {
  const cwd = scratch({ ...PROJECT, "src/broken.lua": "if" });
  expect((await luaclassc(["build", "src/main.lua", "-o", "dist"], { cwd })).code).toBe(0);
  expect(await runMain(cwd)).toBe("42\n");
  expect(existsSync(join(cwd, "dist/broken.js"))).toBe(false);
});

test.concurrent("every bad file is reported with its line and a marker, and the last output stays", async () => {
  const cwd = await built(PROJECT);
  const before = readFiles(join(cwd, "dist"));
  writeFiles(cwd, { "src/main.lua": 'local a = 1\nlocal b = "é" = 2\n', "src/lib/util.lua": "return )" });
  const { code, stderr } = await rebuild(cwd);
  expect(code).toBe(1);
  expect(stderr).toContain(`main.lua:2:15: error: unexpected symbol near '=' [syntax-error]
   2 | local b = "é" = 2
     |               ^`);
  expect(stderr).toContain("lib/util.lua:1:8: error:");
  expect(readFiles(join(cwd, "dist"))).toEqual(before);
});

test.concurrent("the output is the same wherever the project is, and names no absolute path", async () => {
  const [first, second] = [await built(PROJECT), scratch(PROJECT)];
  await luaclassc(["build", join(second, "src"), "-o", join(second, "dist")], { cwd: second });
  const files = readFiles(join(first, "dist"));
  expect(readFiles(join(second, "dist"))).toEqual(files);
  expect(Object.values(files).filter((text) => text.includes(first))).toEqual([]);
});

test.concurrent("a rebuild removes stale output, keeps the user's files and rewrites nothing else", async () => {
  const cwd = await built({ ...PROJECT, "src/old/gone.lua": "return 1", "src/taken.lua": "return 1" });
  const mine = {
    "dist/notes.txt": "mine",
    "dist/taken.js": "mine",
    "dist/package.json": '{ "name": "x", "type": "module" }',
  };
  writeFiles(cwd, mine);
  for (const name of ["src/old", "src/taken.lua"]) rmSync(join(cwd, name), { recursive: true });
  const modified = statSync(join(cwd, "dist/main.lua.js")).mtimeMs;
  expect((await rebuild(cwd)).stdout).toMatch(/^Compiled 2 files to dist in \d+ ms \(\d written, 7 removed\)\n$/);
  expect(existsSync(join(cwd, "dist/old"))).toBe(false);
  expect(readFiles(cwd)).toMatchObject(mine);
  expect(statSync(join(cwd, "dist/main.lua.js")).mtimeMs).toBe(modified);
});

test.concurrent("a file of the user's that is in the way stops the build", async () => {
  const cwd = scratch({ ...PROJECT, "dist/main.js": "mine" });
  const { code, stderr } = await rebuild(cwd);
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^dist\/main.js: error: .*\[foreign-output\]/)]);
  expect(readFiles(join(cwd, "dist"))).toEqual({ "main.js": "mine" });
});

onPosix("neither a manifest nor a link leads a build out of the output folder", async () => {
  const cwd = await built(PROJECT);
  cpSync(join(cwd, "dist/main.js"), join(cwd, "outside/kept.js"));
  symlinkSync("../outside", join(cwd, "dist/link"));
  const files = ["../outside/kept.js", "link/kept.js", join(cwd, "outside/kept.js")];
  writeFiles(cwd, { "dist/.luaclassc-manifest.json": JSON.stringify({ version: 1, files }) });
  expect((await rebuild(cwd)).code).toBe(0);
  writeFiles(cwd, { "src/link/new.lua": "return 1" });
  expect((await rebuild(cwd)).stderr).toContain("dist/link: error:");
  expect(Object.keys(readFiles(join(cwd, "outside")))).toEqual(["kept.js"]);
});

test.concurrent("a file of the user's that has replaced an output is not overwritten", async () => {
  const cwd = await built(PROJECT);
  writeFiles(cwd, { "dist/main.d.ts": "export const mine: 1;" });
  const result = await luaclassc(["build"], { cwd });
  expect(result.stderr).toMatch(/dist.main\.d\.ts.*foreign-output/);
  expect(readFiles(join(cwd, "dist"))["main.d.ts"]).toBe("export const mine: 1;");
});

test.concurrent("the build after a killed one is correct", async () => {
  const cwd = await built(PROJECT);
  const clean = readFiles(join(cwd, "dist"));
  writeFiles(cwd, { "dist/main.lua.js": "", "dist/.luaclassc-staging-2147483646/0": "half" });
  rmSync(join(cwd, "dist/lib/util.js"));
  await rebuild(cwd);
  expect(readFiles(join(cwd, "dist"))).toEqual(clean);
  writeFiles(cwd, { "dist/.luaclassc-manifest.json": '{ "version": 1, "fil' });
  await rebuild(cwd, "--no-source-map");
  await rebuild(cwd);
  expect(readFiles(join(cwd, "dist"))).toEqual(clean);
});

onPosix("a write that fails leaves the last output working", async () => {
  const cwd = await built(PROJECT);
  const before = readFiles(join(cwd, "dist"));
  writeFiles(cwd, { "src/lib/util.lua": "return {}", "src/main.lua": `print(#"${"x".repeat(100_000)}")` });
  const limited = await execute("sh", ["-c", 'ulimit -f 50; exec "$@"', "sh", process.execPath, bin, "build"], { cwd });
  expect([limited.code, limited.stderr]).toEqual([
    1,
    expect.stringContaining("dist: error: cannot write: file too large"),
  ]);
  expect(readFiles(join(cwd, "dist"))).toEqual(before);
  await rebuild(cwd);
  expect(await runMain(cwd)).toBe("100000\n");
});

test.concurrent("a manifest from a later version is refused", async () => {
  const cwd = scratch({ ...PROJECT, "dist/.luaclassc-manifest.json": '{ "version": 2 }' });
  expect((await rebuild(cwd)).stderr).toContain("[newer-manifest]");
});

test.concurrent("an output folder inside the source folder is not read as source", async () => {
  const cwd = scratch({ "main.lua": "print(1)", "node_modules/x/bad.lua": "if", ".git/bad.lua": "if" });
  mkdirSync(join(cwd, "dist"));
  writeFileSync(join(cwd, "dist/bad.lua"), "if");
  expect((await luaclassc(["build", ".", "-o", "dist"], { cwd })).stdout).toContain("Compiled 1 file ");
});

test.concurrent("two sources that need one output name are refused", async () => {
  const { code, stderr } = await rebuild(scratch({ "src/a.lua": "", "src/a.lua.lua": "" }));
  expect([code, stderr]).toEqual([1, expect.stringContaining("its output needs the name a.lua.js, and so does a.lua")]);
});

test.concurrent("Node's source maps show the Lua file and line, in a subfolder too", async () => {
  const cwd = await built({
    "src/deep/a #1%/caller.lua":
      "local M = {}\n\nfunction M.call(f)\n  local result = f()\n  return result\nend\nreturn M\n",
    "app.mjs": 'import { call } from "./dist/deep/a%20%231%25/caller.js"; call(() => console.log(new Error().stack));',
  });
  const { stdout } = await node(["--enable-source-maps", "app.mjs"], { cwd });
  expect(stdout).toContain(`${join(cwd, "src/deep/a #1%/caller.lua")}:4:`);
  const map = JSON.parse(readFileSync(join(cwd, "dist/deep/a #1%/caller.lua.js.map"), "utf8"));
  expect(map.sourcesContent[0]).toContain("function M.call(f)");
});

test.concurrent("maps and declarations can be left out", async () => {
  const files = readFiles(join(await built(PROJECT, ["--no-source-map", "--no-declarations"]), "dist"));
  expect(Object.keys(files).filter((name) => /\.map$|\.d\.ts$/.test(name))).toEqual([]);
  expect(files["main.lua.js"]).not.toContain("sourceMappingURL");
});

test.concurrent("only a program that can load text or outside files gets the compiler", async () => {
  expect(existsSync(join(await built(PROJECT), "dist/luaclassc.compiler.js"))).toBe(false);
  const main = 'print(load("return 1 + 1")(), dofile "outside.lua", _G["lo" .. "ad"]("return 4")())';
  expect((await buildAndRun({ "src/main.lua": main, "outside.lua": "return 3" })).stdout).toBe("2\t3\t4\n");
});

test.concurrent("building runs none of the user's code", async () => {
  const cwd = await built({ "src/main.lua": 'io.open("ran", "w"):close()' });
  expect(existsSync(join(cwd, "ran"))).toBe(false);
});

test.concurrent("a built program recurses as deep as Lua does", async () => {
  const main = `local function depth(n) if n == 0 then return 0 end return 1 + depth(n - 1) end
    print(depth(150000), arg[1]) os.exit(3)`;
  expect(await buildAndRun({ "src/main.lua": main }, { args: ["x"] })).toEqual({
    code: 3,
    stdout: "150000\tx\n",
    stderr: "",
  });
});

test.concurrent("newer syntax is only a warning in a file that is loaded by version", async () => {
  const cwd = scratch({
    "src/main.lua": 'if _VERSION == "Lua 5.4" then dofile "new.lua" end print(pcall(dofile, "new.lua"))',
    "src/new.lua": "\nreturn 1 // 2",
  });
  const { code, stderr } = await rebuild(cwd, "--lua", "5.1");
  expect([code, stderr]).toEqual([0, expect.stringMatching(/^new.lua:2:\d+: warning: .*\[newer-syntax\]/)]);
  expect(await runMain(cwd)).toBe("false\tnew.lua:2: unexpected symbol near '/'\n");
  writeFiles(cwd, { "src/other.lua": 'require "new"' });
  expect((await rebuild(cwd, "--lua", "5.1")).code).toBe(1);
});
