// Classes that only the whole program shows, laid out as real projects are.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { checkFromJavaScript, typeCheck } from "../border/support.js";
import { built, readFiles, root, writeFiles } from "../support/cli.js";

const library = (style) => readFileSync(join(root, "fixtures/styles", style, "oop.lua"), "utf8");
const helpers = Object.entries(readFiles(join(root, "fixtures/styles/across-files")))
  .filter(([name]) => /(?<!main)\.lua$/.test(name))
  .map(([name, text]) => [`src/${name}`, text.replace(/^print.*/m, "")]);

const SOURCES = {
  ...Object.fromEntries(helpers),
  "src/vendor/a.lua": library("classic"),
  "src/vendor/b.lua": library("middleclass"),
  "src/vendor/c.lua": library("hump"),
  "src/vendor/d.lua": library("30log"),
  "src/deps.lua": `local b = require "vendor.b"
    return { define = b, hump = require "vendor.c", named = function(...) return b(...) end }`,
  "src/game.lua": `local function load()
      Object = require "vendor.a"
      Make = require "vendor.d"
      require "entities"
    end
    load()`,
  "src/entities.lua": `Object = require "vendor.a"
    Entity = Object:extend()
    function Entity:new(x) self.x = x end
    local player = Entity:extend()
    function player:jump() return self.x + 1 end
    Kinds = { Player = player }
    prop = Make("prop")
    function prop.init() end
    Hero = Kinds.Player(1)
    function Hero:wave() end`,
  "src/pride.lua": `require "zoo.Lion" return Zoo.Lion:new("Leo")`,
  "src/Boss.lua": `local Boss = Kinds.Player:extend() function Boss:roar() return self:jump() * 2 end return Boss`,
  "src/shapes.lua": `local deps = require "deps"
    local define, NAME = deps.define, "Ring"
    local shape = define("Shape")
    function shape:initialize(size) self.size = size end
    local Ring = deps.named(NAME, shape)
    local Wheel = deps.hump { init = function(self, spokes) self.spokes = spokes end }
    return { Shape = shape, Ring = Ring, Wheel = Wheel }`,
};

describe("from JavaScript", () => {
  checkFromJavaScript(SOURCES, {
    "a library in a global, and a parent in a table of classes": async ({ assert, load }) => {
      await load("game");
      const [entities, { Boss }] = [await load("entities"), await load("Boss")];
      assert.deepEqual(Object.keys(entities), ["Entity", "default", "player", "prop"]);
      assert.deepEqual([new Boss(2).roar(), new Boss(2) instanceof entities.Entity], [6, true]);
      assert.ok(new entities.prop() instanceof entities.prop);
    },
    "a library that is passed on under other names": async ({ assert, load }) => {
      const { Shape, Ring, Wheel } = await load("shapes");
      assert.deepEqual([new Ring(3).size, new Ring(3) instanceof Shape, new Wheel(8).spokes], [3, true, 8]);
    },
    "a helper that copies the parent": async ({ assert, load }) => {
      const { Bird, Owl } = await load("zoo/copied");
      assert.deepEqual([new Owl("Olga").call(), new Owl("Olga") instanceof Bird], ["Olga hoots", true]);
      assert.equal(new Bird("Bo") instanceof Owl, false);
    },
    "a helper that links to the parent": async ({ assert, load }) => {
      const exported = await load("zoo/linked");
      class Hammerhead extends exported.Shark {
        swim() {
          return `wide, ${super.swim()}`;
        }
      }
      assert.equal(new Hammerhead(2).bite(), "wide, 2 fins and teeth");
      assert.ok(new Hammerhead(2) instanceof exported.Fish);
      assert.equal("Button" in exported, false);
    },
    "a base class with a method that derives": async ({ assert, load }) => {
      const [{ Base }, { Cobra }] = [await load("lib/Base"), await load("zoo/Cobra")];
      assert.deepEqual([new Cobra(2).rise(), new Cobra(2) instanceof Base], ["ss!", true]);
    },
    "a parent that only its children show to be a class": async ({ assert, load }) => {
      const [{ Animal }, { Cat }, { Lion, Cub }] = [
        await load("zoo/Animal"),
        await load("zoo/Cat"),
        await load("zoo/Lion"),
      ];
      assert.deepEqual([new Lion("Leo").roar(), new Cub("Simba").play()], ["Leo roars", "mew Simba"]);
      assert.deepEqual([new Lion("Leo") instanceof Cat, new Cub("Simba") instanceof Animal], [true, true]);
    },
  });
});

test("each is declared with its parent's members, and with no others", async () => {
  const cases = [
    ["Boss", "Boss", "1", "jump()"],
    ["shapes", "Ring", "1", "size"],
    ["shapes", "Wheel", "1", "spokes"],
    ["zoo/copied", "Owl", '"Olga"', "isA(Owl)"],
    ["zoo/linked", "Shark", "1", "swim()"],
    ["zoo/Cobra", "Cobra", "1", "hiss()"],
    ["zoo/Lion", "Lion", '"Leo"', "breathe()"],
    ["zoo/Lion", "Cub", '"Simba"', "purr()"],
  ];
  const lines = cases.map(
    ([file, name, args, member]) => `import { ${name} } from "./${file}.js";
      new ${name}(${args}).${member};
      // @ts-expect-error
      new ${name}(${args}).missing;`,
  );
  const user = `${lines.join("\n")}
    Shark.new(1).bite();
    Owl("Olga").call();
    // @ts-expect-error
    new Owl(1);
    // @ts-expect-error
    new Shark("many");`;
  const cwd = await built(SOURCES);
  writeFiles(cwd, { "dist/user.mts": user });
  expect(await typeCheck(cwd, ["dist/user.mts"])).toBe("");
  expect(readFileSync(join(cwd, "dist/zoo/Animal.lua.js"), "utf8")).toContain("class Animal {");
});
