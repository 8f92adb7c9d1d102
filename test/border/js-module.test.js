import { buildAndRun } from "../support/cli.js";

async function printed(code, files = {}, flags = []) {
  const main = `local js = require "js"\nlocal global = js.global\n${code}`;
  const { stdout, stderr } = await buildAndRun({ ...files, "src/main.lua": main }, { flags });
  expect(stderr).toBe("");
  return stdout.trimEnd().split("\n");
}

test.each(["5.4", "5.1"])("Lua %s uses globals, classes, methods and callbacks", async (version) => {
  const code = `
    print(global.Math.max(1, 2), global.Math:max(3, 4), global.JSON:stringify({ a = { 1, "é", js.null } }))
    global.console:log("in order", { x = 1 })
    local map = js.new(global.Map, { { "a", 1 }, { "b", 2 } })
    map:forEach(function(value, key) print(key, value) end)
    for key in js.of(map:keys()) do print(key) end
    print(#map, map.size, type(map), js.typeof(map), js.instanceof(map, global.Map))
    local bytes = js.new(global.Uint8Array, 2)
    bytes[0] = 257
    print(tostring(bytes), global.Array:from(bytes)[1])
    global.Reflect:apply(js.method(function(this, n) print(this == map, n) end), map, { 7 })
    local ok, problem = pcall(global.JSON.parse, "{")
    print(ok, problem.name)
    print(pcall(js.new, 1))
    print(pcall(js.of, 1))`;
  expect(await printed(code, {}, ["--lua", version])).toEqual([
    '2\t4\t{"a":[1,"é",null]}',
    "in order { x: 1 }",
    ...["a\t1", "b\t2", "a", "b"],
    "2\t2\tuserdata\tobject\ttrue",
    "1,0\t1",
    "true\t7",
    "false\tSyntaxError",
    "false\tbad argument #1 to 'new' (JavaScript class expected)",
    "false\tbad argument #1 to 'of' (iterable expected)",
  ]);
});

test("a coroutine awaits promises", async () => {
  const code = `
    local function later(value)
      return js.new(global.Promise, function(resolve) global:setTimeout(function() resolve(value) end, 1) end)
    end
    local sum = js.async(function(first) return js.await(later(first)) + js.await(2) end, 1)
    coroutine.wrap(function()
      print(js.await(sum))
      local ok, problem = pcall(js.await, global.Promise:reject(js.new(global.Error, "refused")))
      print(ok, problem.message)
      local failure = {}
      print(select(2, pcall(js.await, js.async(function() js.await(later()); error(failure) end))) == failure)
      js.await(js.async(error, "told"):catch(function(error) print(error.message) end))
    end)()
    print(pcall(js.await, sum))`;
  expect(await printed(code)).toEqual([
    "false\tattempt to await outside a coroutine (start one with js.async)",
    ...["3", "false\trefused", "true", "told"],
  ]);
});

test("a program that never names coroutine can await", async () => {
  const code = `
    local function twice(value) return 2 * js.await(global.Promise:resolve(value)) end
    js.async(function() print(twice(4)) end)
    for key, value in pairs(js.new(global.Set, { "x" })) do print(key, value) end`;
  expect(await printed(code)).toEqual(["1\tx", "8"]);
});

test("the config maps Lua modules to packages and files", async () => {
  const modules = { path: "node:path", shout: "shout", "my.shapes": "./js/shapes.mjs" };
  const files = {
    "luaclassc.json": JSON.stringify({ modules }),
    "node_modules/shout/index.js": "module.exports = (text) => text.toUpperCase();",
    "js/shapes.mjs": "export const sides = [3, 4]; export class Square { constructor(n) { this.area = n * n; } }",
  };
  const code = `
    local shapes = require "my.shapes"
    print(require("path").posix.join("a", "b"), require "shout" "é", #shapes.sides, js.new(shapes.Square, 3).area)`;
  expect(await printed(code, files)).toEqual(["a/b\tÉ\t2\t9"]);
});
