import { buildSync } from "esbuild";
import { built, luaclassc, node, scratch, writeFiles } from "../support/cli.js";

const FILES = {
  "src/Entity.lua": 'do class "Entity" {} function Initialize(self) end function Drop(self) return Coin:New() end end',
  "src/Player.lua": `do class "Player" : extends "Entity" {}
    function Pack(self) return Bag:New():Name(), require("util.text").name, shop.Till:New():Name() end end`,
  "src/Bag.lua": 'print("bag loads") do class "Bag" : extends "Entity" {} function Name(self) return "bag" end end',
  "src/Coin.lua": 'do class "Coin" : extends "Player" {} end',
  "src/Till.lua":
    'do class "Till" : namespace "shop" {} function Initialize() end function Name() return "till" end end',
  "src/util/text.lua": 'return { name = "text" }',
  "src/Dragon.lua": 'do class "Dragon" {} function Roar(self) return "unreachable roar" end end',
  "src/loader.lua": 'require("lava").loadClass("Bag.lua")',
  "src/main.lua":
    'local lava = require "lava"; lava.loadClass("Entity.lua"); lava.loadClass("Player.lua"); print(Bag, shop)',
  "app.mjs": `import { Player } from "./dist/Player.js";
    console.log("imported");
    console.log(new Player().Pack().join(), new Player().Drop() instanceof Player);`,
};
const EXPECTED = "imported\nbag loads\nbag,text,till true\n";

let cwd;
beforeAll(async () => (cwd = await built(FILES)));

test("an imported class loads the classes that it uses, when they are first needed", async () => {
  expect(await node(["app.mjs"], { cwd })).toEqual({ code: 0, stdout: EXPECTED, stderr: "" });
});

test("Lua can still load such a class itself, and a main script is given none", async () => {
  writeFiles(cwd, { "both.mjs": 'import "./dist/Player.js"; import "./dist/loader.js"; import "./app.mjs";' });
  expect((await node(["both.mjs"], { cwd })).stdout).toBe("bag loads\nimported\nbag,text,till true\n");
  expect((await node(["dist/main.js"], { cwd })).stdout).toBe("nil\tnil\n");
});

test("a class that the program tests for is not loaded for it, and JavaScript can fake one that is", async () => {
  const cwd = await built({
    "src/Audio.lua": 'do class "Audio" {} end',
    "src/Net.lua": 'do class "Net" {} function Initialize() end function Send(self) return "real" end end',
    "src/Game.lua": `do class "Game" {} function Initialize() end
      function Run(self) return Audio and "audio" or "silent", Net:New():Send() end end`,
    "app.mjs": `import { Game } from "./dist/Game.js"; import { Net } from "./dist/Net.js";
      console.log(new Game().Run().join());
      for (const fake of [{ Send: () => "plain" }, new (class { Send() { return "instance"; } })()]) {
        Net.New = () => fake;
        console.log(new Game().Run().join());
      }`,
  });
  expect((await node(["app.mjs"], { cwd })).stdout).toBe("silent,real\nsilent,plain\nsilent,instance\n");
});

test.each([
  ["in a helper", "local function has(value) return value ~= nil end", "has(Audio)"],
  ["in another file", 'local util = require "util"', "util.has({ Audio })"],
  ["by a computed key", 'local function has(name) return not not _G[name .. "dio"] end', 'has("Au")'],
  ["by an alias of type", "local function has(kindOf, value) return kindOf(value) ~= 'nil' end", "has(type, Audio)"],
])("a class that is tested for nil %s is not loaded, and one that is only passed on is", async (_, helper, asks) => {
  const cwd = await built({
    "src/Audio.lua": 'do class "Audio" {} end',
    "src/Net.lua": 'do class "Net" {} function Initialize() end function Send(self) return "sent" end end',
    "src/util.lua": "return { has = function(list) if list[1] then return true end return false end }",
    "src/Game.lua": `${helper}
      local function make(class) return class:New() end
      do class "Game" {} function Initialize() end
        function Play(self) Audio:New() end
        function Run(self) return ${asks}, make(Net):Send() end end`,
    "app.mjs": 'import { Game } from "./dist/Game.js"; console.log(new Game().Run().join());',
  });
  expect((await node(["app.mjs"], { cwd })).stdout).toBe("false,sent\n");
});

test.each([
  ["that the model follows", ""],
  ["that can load unseen code", 'pcall(require, "absent")'],
])("a choice among classes loads them, in a program %s", async (_, opening) => {
  const kinds = ["Big", "Small", "Listed", "Usual"];
  const cwd = await built({
    ...Object.fromEntries(
      kinds.map((name) => [`src/${name}.lua`, `do class "${name}" { name = "${name}" } function Initialize() end end`]),
    ),
    "src/other.lua": opening,
    "src/Game.lua": `do class "Game" {} function Initialize() end
      function Run(self, big, key, kind)
        local listed = ({ a = Listed })[key]
        if not listed then return "unknown" end
        kind = kind or Usual
        return (big and Big or Small):New().name, listed:New().name, kind:New().name
      end end`,
    "app.mjs": 'import { Game } from "./dist/Game.js"; console.log(String(new Game().Run(true, "a")));',
  });
  expect((await node(["app.mjs"], { cwd })).stdout).toBe("Big,Listed,Usual\n");
});

test("a module of a package runs once, with or without the folder's name", async () => {
  const cwd = await built({
    "src/a.lua": 'return { counter = require((...):match("(.-)[^%.]+$") .. "counter") }',
    "src/game.lua":
      'local found = {} for _, name in ipairs { "counter" } do found[name] = require(name) end return found',
    "src/counter.lua": "return { n = 0 }",
    "app.mjs": `import a from "./dist/a.js"; import game from "./dist/game.js"; console.log(a.counter === game.counter);`,
  });
  expect((await node(["app.mjs"], { cwd })).stdout).toBe("true\n");
});

test("a bundle holds only the files that its imports can reach", async () => {
  const { text } = buildSync({
    absWorkingDir: cwd,
    entryPoints: ["app.mjs"],
    bundle: true,
    format: "esm",
    write: false,
  }).outputFiles[0];
  expect(text).not.toContain("unreachable roar");
  writeFiles(cwd, { "bundle.mjs": text });
  expect(await node(["bundle.mjs"], { cwd })).toEqual({ code: 0, stdout: EXPECTED, stderr: "" });
});

test("a build says why it carries the compiler", async () => {
  const { stdout } = await luaclassc(["build"], { cwd: scratch({ "src/main.lua": "\nload(io.read())()" }) });
  expect(stdout).toMatch(/The output carries the compiler: .+ \(main.lua:2\)\n$/);
});

test("it also says what kept it from following a name that is constant", async () => {
  const cwd = scratch({
    "src/main.lua": 'debug.setupvalue(print, 1, 1)\nlocal name = "ut" .. "il"\nrequire(name)',
    "src/util.lua": "",
  });
  const { stdout } = await luaclassc(["build"], { cwd });
  expect(stdout).toMatch(/compiler: require .+; the program is not followed, as debug.setupvalue .+ \(main.lua:3\)\n$/);
});
