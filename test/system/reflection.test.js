import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildAndRun, built, luaclassc, node, readFiles, root, runLua } from "../support/cli.js";

test.concurrent("a program that asks only for a position pays for nothing else", async () => {
  const cwd = await built({ "src/main.lua": `local function f() return debug.getinfo(1, "Sl") end print(f().what)` });
  const { "main.lua.js": chunk, "luaclassc.runtime.js": runtime } = readFiles(join(cwd, "dist"));
  expect(chunk).not.toMatch(/described|tracked|withUpvalues/);
  expect(runtime).not.toContain("LuaFileSystem");
});

test.concurrent("a field of getinfo that was left out raises an error when it is read", async () => {
  const { stdout } = await runLua(
    `local info = debug.getinfo(1) print(pcall(function() return info["fu" .. "nc"] end))`,
  );
  expect(stdout).toBe("false\tmain.lua:1: debug.getinfo cannot tell the 'func' of this function\n");
});

test.concurrent("a module that JavaScript imports does not take itself for the main script", async () => {
  const cwd = await built({
    "src/lib.lua": `print(pcall(debug.getlocal, 4, 1) and "module" or "main")`,
    "app.mjs": `import "./dist/lib.js";`,
  });
  expect((await node(["app.mjs"], { cwd })).stdout).toBe("module\n");
  expect((await node(["dist/lib.js"], { cwd })).stdout).toBe("main\n");
});

test.concurrent("a class's method sees the environment of the function around it", async () => {
  const { stdout } = await buildAndRun({
    "src/main.lua": `local fenv = require "fenv"
      local function declare() class "Box" { place = function(self) return PLACE end } end
      fenv.set(declare, setmetatable({ PLACE = "inside" }, { __index = _G }))()
      print(Box():place())`,
    "src/fenv.lua": readFileSync(join(root, "fixtures/library/reflection/fenv.lua")),
  });
  expect(stdout).toBe("inside\n");
});

test.concurrent("a project's own module, or a mapped one, wins over a built-in C module", async () => {
  const { stdout } = await buildAndRun({
    "src/main.lua": `print(require("lfs").owner, require("system").owner, require("term").owner)`,
    "src/lfs.lua": `return { owner = "file" }`,
    "src/System.lua": `return { owner = "other case" }`,
    "term.mjs": `export const owner = "mapped";`,
    "luaclassc.json": `{ "modules": { "term": "./term.mjs" } }`,
  });
  expect(stdout).toBe("file\tother case\tmapped\n");
});

test.concurrent("lfs.chdir works on the worker thread of `run`", async () => {
  const cwd = join(root, "fixtures/library/native-modules");
  const stdout = readFileSync(join(cwd, "expected.txt"), "utf8");
  expect(await luaclassc(["run", "main.lua"], { cwd })).toEqual({ code: 0, stdout, stderr: "" });
});
