import { DeclarationWriter, DeclaredProgram, describeModule } from "../../src/declarations";
import { analyse } from "../../src/frontend/analysis";
import { Source } from "../../src/frontend/source";
import { built, readFiles } from "../support/cli.js";
import { checkFromJavaScript, typeCheck } from "./support.js";

async function complaintsAbout(files, user) {
  const helper = "type Is<A, B> = 0 extends 1 & A ? false : [A, B] extends [B, A] ? true : false;";
  const cwd = await built({ ...files, "user.mts": `${helper}\n${user}` });
  return typeCheck(cwd, ["user.mts", ...Object.keys(readFiles(cwd)).filter((name) => name.endsWith(".d.ts"))]);
}

const game = {
  "src/Bag.lua": `do class "Bag" : namespace "items" { size = 0 }
    function Initialize(self) end
    function Add(self) return self end
    function Pair(self) return self.size, "kg" end
  end`,
  "src/Sack.lua": 'do class "Sack" : extends "Bag" : from "items" {} function Tie(self) end end',
  "src/Player.lua": `local tools = require "tools"
  do class "Player" { hp = 100 }
    function Initialize(self)
      local spare = items.Bag:New()
      self.bag = items.Bag:New()
      self.spare = spare:Add()
      self.made = tools.make()
      self.weight = self.bag:Pair()
      self.lost = items.Bag:New()
      self.at = origin()
    end
    function Drop(self) self.lost = nil end
    function Pair(self) return self.bag:Pair() end
    function Loop(self) return self:Loop() end
  end`,
  "src/Porter.lua": 'do class "Porter" : extends "Player" {} function Initialize(self) self.bag = Sack:New() end end',
  "src/Vec.lua": `class "Vec" { x = 0; constructor = function(self) end; twin = function(self) return Vec() end }
    function origin() return Vec():twin() end
    return Vec`,
  "src/tools.lua": `local M = { Vec = require "Vec" }
    local function make() return items.Bag:New() end
    function M.make() return make() end
    ---@enum Color
    M.Color = { Red = 1, None = -1 }
    ---@enum (key) Side
    local sides = { left = true, right = true }
    ---@param color Color
    ---@param side Side
    function M.paint(color, side) end
    ---@generic T: Vec
    ---@param value T
    ---@return T
    function M.keep(value) return value end
    ---@type table<integer, Vec>
    M.byId = {}
    return M`,
  "src/index.lua": 'return { tools = require "tools", Bag = items.Bag }',
};

test("types follow values across files", async () => {
  const user = `
    import { Player } from "./dist/Player.js";
    import { Porter } from "./dist/Porter.js";
    import { Bag, tools } from "./dist/index.js";
    import { Color, Vec, byId, keep, paint } from "./dist/tools.js";
    const player = new Player(), pair = player.Pair(), kept = keep(new Vec());
    const exact: [
      Is<typeof player.bag, Bag>, Is<typeof player.spare, Bag>, Is<typeof player.made, Bag>, Is<typeof player.at, Vec>,
      Is<typeof player.weight, number>, Is<typeof pair, [number, string]>, Is<typeof kept, Vec>, Is<Color, 1 | -1>,
      Is<typeof byId, { [key: number]: Vec } | Vec[]>, Is<ReturnType<typeof tools.make>, Bag>,
    ] = [true, true, true, true, true, true, true, true, true, true];
    new Porter().bag.Tie();
    paint(Color.Red, "left");
    player.lost.anything(player.Loop(), byId[1001].x);
    player.bag = null;
    class WithField extends Porter { hp = 5; }
    class WithAccessor extends Player { get hp() { return super.hp + 1; } set hp(hp) { super.hp = hp; } }
    ${[
      "player.bag.Addd()",
      "({ ...player }).hp",
      "({ ...new Porter() }).hp",
      "keep(1)",
      "paint(2, 'left')",
      "paint(1, 'up')",
    ]
      .map((line) => `// @ts-expect-error\n${line};`)
      .join("\n")}`;
  expect(await complaintsAbout(game, user)).toBe("");
});

test("a rebuild rewrites the declarations that an edit reaches", () => {
  const programOf = (files) =>
    new DeclaredProgram(
      Object.entries(files).map(([path, text]) => {
        const name = path.slice("src/".length);
        const record = describeModule(analyse(new Source(name, text), { version: "5.4" }), { types: true });
        return { record, outputName: name, paths: [name] };
      }),
    );
  const writer = new DeclarationWriter();
  expect(writer.open(programOf(game))("Player.lua")).toContain("get weight(): number");
  const edited = { ...game, "src/Bag.lua": game["src/Bag.lua"].replace("size = 0", "size = ''") };
  expect(writer.open(programOf(edited))("Player.lua")).toContain("get weight(): string");
});

const others = {
  "src/log.lua": "class = function(name) return { name = name } end",
  "src/pig.lua": 'require "log"\nlocal Pig = class "Pig"\nreturn Pig',
  "src/farm.lua": 'require "log"\nlocal Cow = class "Cow"\nreturn { Cow = Cow }',
  "src/ecs.lua": `local ecs = {}
    function ecs.step(world, dt) world.time = world.time + dt return world.time end
    function ecs.new() return setmetatable({ time = 0 }, { __index = { step = ecs.step } }) end
    function ecs.run(world) return world:step(1) end
    return ecs`,
  "src/world.lua": `local world = { time = 0 }
    ---@param w table
    ---@param dt number
    function world.update(w, dt) w.time = w.time + dt return w.time end
    function world.shout(text) return text:upper() end
    function world.upper(text) return text .. "!" end
    return world`,
  "src/main.lua": 'local world = require "world"\nworld:update(1)',
};

test("a project's own `class` declares no lua-class, and a colon call needs no first argument", async () => {
  const user = `
    import { Cow } from "./dist/farm.js";
    import world from "./dist/world.js";
    // @ts-expect-error
    import { Pig } from "./dist/pig.js";
    Cow.name, world.update(1), world.update(world, 1);`;
  expect(await complaintsAbout(others, user)).toBe("");
});

checkFromJavaScript(others, {
  "a function that Lua calls with a colon gets its table": async ({ assert, load }) => {
    const [{ default: world }, ecs] = [await load("world"), await load("ecs")];
    assert.deepEqual([world.update(2), world.update(world, 3), world.upper("a")], [2, 5, "a!"]);
    const made = ecs.default.new();
    assert.deepEqual([made.step(2), ecs.step(made, 3), ecs.default.step(made, 1)], [2, 5, 6]);
  },
  "a field is exported when no class takes its name": async ({ assert, load }) => {
    assert.equal((await load("farm")).Cow.name, "Cow");
  },
});
