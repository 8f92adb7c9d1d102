// The model is precise enough to keep out of a build what the program cannot use.
import { join } from "node:path";
import { luaclassc, node, readFiles, scratch } from "../support/cli.js";
import { modelled } from "../support/lowered.js";

const widget = (name) => `do class "${name}" {} function Initialize(self) print "${name}" end end`;

/** Has what a copy is recognised by. */
const LAVA_COPY = `local super_shared, shared_block
  return { classRegistry = {}, instanceRegistry = {}, loadClass = function() end, validClass = false }`;

async function build(files) {
  const cwd = scratch(files);
  const { code, stdout, stderr } = await luaclassc(["build", "src", "-o", "dist"], { cwd });
  expect(code).toBe(0);
  const output = readFiles(join(cwd, "dist"));
  const carriesCompiler = Object.keys(output).some((name) => name.includes("compiler"));
  return {
    cwd,
    output,
    carriesCompiler,
    said: stdout + stderr,
    printed: (await node(["dist/main.js"], { cwd })).stdout,
  };
}

test.concurrent.each([
  [
    `for _, name in ipairs { "Button", "Label" } do lava.loadClass("ui/" .. name .. ".lua") end Button:New() Label:New()`,
    "Button\nLabel\n",
  ],
  [`print(load("return 1 + ...")(2))`, "3\n"],
  [`lava.loadClass(("ui/%s.lua"):format("Label")) Label:New()`, "Label\n"],
  [`print(rawget(_G, "jit"))`, "nil\n"],
])("%s needs no compiler", async (main, printed) => {
  const files = { "src/main.lua": main, "src/ui/Button.lua": widget("Button"), "src/ui/Label.lua": widget("Label") };
  expect(await build(files)).toMatchObject({ carriesCompiler: false, printed });
});

test("a project's own copy of lava needs no compiler", async () => {
  const main = `lava = require "lava" lava.loadClass "Button.lua" Button:New()`;
  const result = await build({ "src/main.lua": main, "src/Button.lua": widget("Button"), "src/lava.lua": LAVA_COPY });
  expect(result).toMatchObject({ carriesCompiler: false, printed: "Button\n" });
});

const PACKAGE = {
  "init.lua": `return { shape = require(... .. ".shape") }`,
  "shape.lua": `local folder = (...):match("(.-)[^%.]+$") return { name = require(folder .. "core.text") }`,
  "core/text.lua": `if ... then return require((...):gsub("%.text$", ".word")) end print "no name"`,
  "core/word.lua": `return "word"`,
};
const packageIn = (folder) =>
  Object.fromEntries(Object.entries(PACKAGE).map(([name, text]) => [`${folder}/${name}`, text]));

test("modules that find each other by their own names need no compiler, and take no command line", async () => {
  const { cwd, ...result } = await build({
    ...packageIn("src/geo"),
    "src/main.lua": `print(require("geo").shape.name)`,
  });
  expect(result).toMatchObject({ carriesCompiler: false, printed: "word\n" });
  expect((await node(["dist/geo/core/text.js"], { cwd })).stdout).toBe("no name\n");
  const { code, stderr } = await node(["dist/geo/core/text.js", "main"], { cwd });
  expect([code, stderr]).toEqual([
    1,
    expect.stringContaining("geo/core/text.lua: this module finds others by its own name"),
  ]);
});

test("nor does a source folder that is such a package", async () => {
  const app = `import geo from "./dist/init.js"; console.log(geo.shape.name);`;
  const { cwd, carriesCompiler } = await build({ ...packageIn("src"), "app.mjs": app });
  expect([carriesCompiler, (await node(["app.mjs"], { cwd })).stdout]).toEqual([false, "word\n"]);
});

test.each([`return require(...)`, `return require("tasks." .. ...)`, `require(... .. "_task")`])(
  "the script %s still loads what its command line names",
  async (main) => {
    const task = `print "ran"`;
    const { cwd } = await build({
      "src/main.lua": main,
      "src/main_task.lua": "",
      "src/a.lua": task,
      "src/tasks/a.lua": task,
      "src/a_task.lua": task,
    });
    expect((await node(["dist/main.js", "a"], { cwd })).stdout).toBe("ran\n");
  },
);

test("text that is made at run time does", async () => {
  const result = await build({ "src/main.lua": `\nprint(load("return " .. #arg + 2)())` });
  expect(result).toMatchObject({ carriesCompiler: true, printed: "2\n" });
});

test("one coroutine gives a generator only to the methods that can yield", async () => {
  const { output, printed } = await build({
    "src/Actor.lua": `do class "Actor" { steps = 0 }
      function Initialize(self) end
      function Step(self) self.steps = self.steps + 1 end
      function Walk(self) self:Step() self:Step() end
      function Wait(self) self:Walk() coroutine.yield(self.steps) end
    end`,
    "src/main.lua": `lava.loadClass "Actor.lua" print(coroutine.wrap(function() Actor:New():Wait() end)())`,
  });
  expect(printed).toBe("2\n");
  expect(output["Actor.lua.js"].match(/\*[\w$]+\(/g)).toEqual(["*Wait$twin("]);
});

test.each([
  [`local names = { debug = { "getupvalue", "getinfo" } } print(load(...), names.func)`, false],
  [`for _, name in ipairs { "getupvalue" } do print(debug[name](print, 1)) end`, true],
  [`local library = ... print(library["getupvalue"], load(...))`, true],
])("%s pays for upvalues: %s", (lua, pays) => {
  expect(modelled(lua).model.facts.exposesUpvalues).toBe(pays);
});

test("the summary names the line that gives JavaScript the globals", async () => {
  const { said } = await build({ "src/m.lua": "_G.level = 1\nlocal m = {}\nm.env = _G\nreturn m" });
  expect(said).toContain("JavaScript can get hold of require, perhaps through _G (m.lua:3)");
});
