import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, renameSync, rmSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { bin, luaclassc, node, readFiles, scratch, writeFiles } from "../support/cli.js";
import { until } from "../support/until.js";

const PROJECT = {
  "src/main.lua": 'require("util").each(print)\n',
  "src/util.lua": "return { each = function(f) f(1) end }\n",
};

const children = [];
afterAll(() => children.forEach((child) => child.kill()));

async function watching(args) {
  const cwd = scratch(PROJECT);
  const child = spawn(process.execPath, [bin, ...args], { cwd });
  children.push(child);
  const session = { cwd, child, output: "", path: (name) => join(cwd, name) };
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (session.output += text));
  await until(() => expect(session.output).toContain("Watching"));
  return session;
}

async function matchesCleanBuild({ cwd, path }) {
  const copy = scratch();
  cpSync(cwd, copy, { recursive: true, filter: (source) => source !== path("dist") });
  expect((await luaclassc(["build"], { cwd: copy })).code).toBe(0);
  const [clean, watched] = [readFiles(join(copy, "dist")), () => readFiles(path("dist"))];
  const differing = (files) => Object.keys({ ...files, ...clean }).filter((name) => files[name] !== clean[name]);
  await until(() => expect(differing(watched())).toEqual([]));
}

test.concurrent("after each kind of change the output equals a clean build", async () => {
  const session = await watching(["build", "src", "-o", "dist", "--watch"]);
  const { cwd, path } = session;
  const changes = [
    () => writeFiles(cwd, { "src/new/deep/A.lua": 'class "A" { f = function(self) return 1 end }' }),
    () => writeFiles(cwd, { "src/B.lua": 'class "B" extends "A" {}' }),
    // Only the other file says whether this one has a class.
    () => writeFiles(cwd, { "src/thing.lua": 'local thing = require("make")() function thing:act() end return thing' }),
    () => writeFiles(cwd, { "src/make.lua": "return function() local c = {} c.__index = c return c end" }),
    () => writeFiles(cwd, { "src/make.lua": "return function() return {} end" }),
    () => renameSync(path("src/new"), path("src/moved")),
    () => {
      writeFiles(cwd, { "src/main.lua.tmp": 'print(coroutine.wrap(require("util").each)(coroutine.yield), load "")' });
      renameSync(path("src/main.lua.tmp"), path("src/main.lua"));
    },
    () => writeFiles(cwd, { "luaclassc.json": '{ "lua": "5.3", "sourceMap": false }' }),
    () => rmSync(path("src/moved"), { recursive: true }),
    () => {
      rmSync(path("src"), { recursive: true });
      writeFiles(cwd, PROJECT);
    },
    () => writeFiles(cwd, { "src/util.lua": "return { each = function(f) f(2) end }\n" }),
  ];
  for (const change of changes) {
    change();
    await matchesCleanBuild(session);
  }
});

test.concurrent("an edit reaches the files whose answers it changes, and may keep the last analysis", async () => {
  const session = await watching(["build", "src", "-o", "dist", "--watch"]);
  const edits = [
    {
      "src/main.lua": 'print(require("util").size() + 1)',
      "src/util.lua": "return { size = function() return 1 end }",
    },
    { "src/util.lua": "-- Moved down.\nreturn { size = function() return 20 end }" },
    { "src/main.lua": 'print(require("util").size() + 300)' },
    { "src/util.lua": "return { size = function() return 20, 2 end }" },
    { "src/util.lua": "return { size = function() return coroutine.wrap(coroutine.yield)(2.5) end }" },
  ];
  for (const files of edits) {
    writeFiles(session.cwd, files);
    await matchesCleanBuild(session);
  }
});

test.concurrent("an error keeps the last output, the next save recovers, and Ctrl-C exits cleanly", async () => {
  const session = await watching(["watch"]);
  const { cwd, child, path } = session;
  const untouched = statSync(path("dist/main.lua.js")).mtimeMs;
  writeFiles(cwd, { "src/util.lua": "return {" });
  await until(() => expect(session.output).toMatch(/util.lua:1:\d+: error[^]*Build failed/));
  expect((await node(["dist/main.js"], { cwd })).stdout).toBe("1\n");

  writeFiles(cwd, { "src/util.lua": "return { each = function(f) f(2) end }\n" });
  await until(async () => expect((await node(["dist/main.js"], { cwd })).stdout).toBe("2\n"));
  expect(statSync(path("dist/main.lua.js")).mtimeMs).toBe(untouched);

  child.kill("SIGINT");
  const [code] = await once(child, "exit");
  expect(code).toBe(process.platform === "win32" ? null : 0);
});

test.concurrent("changes that send no file event are followed too", async () => {
  const session = await watching(["watch"]);
  const { cwd, path } = session;
  const failsWith = (code) => until(() => expect(session.output).toContain(`[${code}]`));
  writeFiles(cwd, { "luaclassc.json": '{ "libraries": ["rocks/share/lua"] }', "src/main.lua": 'require "pebble"' });
  await failsWith("missing-source");
  for (const text of ["return 1", "return 2"]) {
    writeFiles(cwd, { "rocks/share/lua/pebble.lua": text });
    await matchesCleanBuild(session);
  }

  writeFiles(cwd, { "dist/mine.js": "mine", "src/mine.lua": "" });
  await failsWith("foreign-output");
  for (const name of ["dist/mine.js", "dist/.luaclassc-manifest.json"]) {
    rmSync(path(name));
    await matchesCleanBuild(session);
  }

  if (process.platform === "win32") return;
  symlinkSync(path("shared/linked.lua"), path("src/linked.lua"));
  writeFiles(cwd, { "src/mine.lua": "return 1" });
  await failsWith("cannot-read");
  writeFiles(cwd, { "shared/linked.lua": "return 1" });
  await matchesCleanBuild(session);
});

test.concurrent("the summary follows a change of the config", async () => {
  const session = await watching(["watch"]);
  writeFiles(session.cwd, { "luaclassc.json": '{ "outDir": "other" }' });
  await until(() => expect(session.output).toContain("Compiled 2 files to other"));
});

test.concurrent("a type that is exported under a new name changes the declarations that import it", async () => {
  const session = await watching(["watch"]);
  for (const result of ["{}", "{ Point = 1 }"]) {
    writeFiles(session.cwd, {
      "src/util.lua": `---@class Point\n\nreturn ${result}`,
      "src/main.lua": "---@param p Point\nreturn function(p) end",
    });
    await matchesCleanBuild(session);
  }
});
