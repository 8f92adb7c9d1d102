import { checkFromJavaScript } from "./support.js";

const FILES = {
  "src/Hero.lua": `---@class Gear
    ---@field weight number
    ---@field spare? Gear

    ---@field team? "red"|"blue"
    do class "Hero" { hp = 100, tags = {} }
      ---@param name string
      function Initialize(self, name) self.name = name end
      ---@param amount integer
      ---@param source? Hero
      ---@return boolean
      function Damage(self, amount, source) self.hp = self.hp - amount return self.hp > 0 end
      ---@param gear Gear[]
      function Carry(self, gear) return #gear end
      ---@param ... string
      function Say(self, ...) return select("#", ...) end
      ---@param x number
      ---@overload fun(x: string, y: string): any
      function Either(self, x) return x end
      function Survives(self) return self:Damage("1") end
      function Scribble(self) self["h" .. "p"] = "lots" return self.hp end
      function Health(self) return self.hp end
      function Spoilt(self) return { setmetatable({}, { __index = function() error "read" end }), "junk" } end
      ---@param prices table<string, number>
      function Price(self, prices) return prices.a end
      function Echo(self, value) return value end
    end`,
  "src/Knight.lua": `do class "Knight" : extends "Hero" {}
      function Damage(self, amount, source) return super.Damage(self, amount) end
    end`,
  "src/Box.lua": `class "Box" {
      size = 1;
      ---@param size number
      constructor = function(self, size) self.size = size end;
    }`,
  "src/Vec.lua": `local Vec = {}
    Vec.__index = Vec
    ---@param x number
    function Vec.new(x) return setmetatable({ x = x, unit = "m" }, Vec) end
    ---@param other Vec
    ---@return number
    function Vec:dot(other) return self.x * other.x end
    function Vec:square() return self:dot(self) end
    return Vec`,
  "src/util.lua": `local util = { limit = 3 }
    ---@param text string
    function util.shout(text) return tostring(text):upper() end
    return util`,
  "src/double.lua": `---@param n number
    return function(n) return n * 2 end`,
};

describe("with --enforce-types", () => {
  checkFromJavaScript(
    FILES,
    {
      "arguments must fit": async ({ assert, load }) => {
        const { Hero } = await load("Hero");
        const hero = new Hero("Ann");
        const message = 'Argument 1 (amount) of Hero.Damage must be number, not "3"';
        assert.throws(() => hero.Damage("3"), { name: "TypeError", message });
        assert.throws(() => hero.Damage(), /must be number, not undefined/);
        assert.throws(() => hero.Damage(1, {}), /Argument 2 \(source\) .* Hero \| undefined, not an object/);
        assert.throws(() => hero.Say("a", 2), /Argument 2 \(\.\.\.\)/);
        assert.throws(() => hero.Either("a", 1), /Argument 2 \(y\)/);
        assert.equal(hero.hp, 100);
        assert.deepEqual(
          [hero.Damage(1, hero), hero.Damage(1.5, null), hero.Say(), hero.Either("a", "b"), hero.Echo("any")],
          [true, true, 0, "a", "any"],
        );
      },
      "arrays and objects are checked in depth": async ({ assert, load }) => {
        const hero = new (await load("Hero")).Hero("Ann");
        const gear = { weight: 1 };
        gear.spare = gear;
        assert.equal(hero.Carry([gear, { weight: 2 }]), 2);
        assert.throws(
          () => hero.Carry([gear, { weight: 1, spare: {} }]),
          /\(gear\[1\]\.spare\.weight\) of Hero\.Carry must be number/,
        );
        assert.throws(() => hero.Carry(gear), /must be Gear\[\], not an object/);
      },
      "a long chain does not use up the stack": async ({ assert, load }) => {
        let gear;
        for (let weight = 0; weight < 20000; weight++) gear = { weight, spare: gear };
        assert.equal(new (await load("Hero")).Hero("Ann").Carry([gear]), 1);
      },
      "a dictionary is a plain object": async ({ assert, load }) => {
        const hero = new (await load("Hero")).Hero("Ann");
        for (const prices of [new Map(), new Date(), () => 1, { a: "1" }])
          assert.throws(() => hero.Price(prices), TypeError);
        assert.equal(hero.Price({ a: 1 }), 1);
      },
      "Lua's own tables come back unread, but an instance must be of the class": async ({ assert, load }) => {
        const [hero, { Box }] = [new (await load("Hero")).Hero("Ann"), await load("Box")];
        assert.equal(hero.Carry(hero.Spoilt()), 2);
        assert.throws(() => hero.Damage(1, new Box(1)), /not an instance of Box/);
      },
      "fields must fit": async ({ assert, load }) => {
        const hero = new (await load("Hero")).Hero("Ann");
        assert.throws(() => (hero.hp = "1"), /^TypeError: Hero\.hp must be number/);
        assert.throws(() => (hero.team = "green"), /"red" \| "blue"/);
        Object.assign(hero, { hp: 5, team: "red", extra: {} });
        assert.equal(hero.Health(), 5);
      },
      "constructors and inherited declarations count": async ({ assert, load }) => {
        const [{ Knight }, { Box }] = [await load("Knight"), await load("Box")];
        for (const make of [() => new Knight(1), () => Knight.New(1), () => new Box("1")])
          assert.throws(make, TypeError);
        assert.throws(() => new Knight("K").Damage("1"), TypeError);
        assert.throws(() => (new Knight("K").hp = "1"), TypeError);
        assert.equal(Knight.New("K").Damage(1, new Knight("L")), true);
      },
      "a subclass's results and fields must fit": async ({ assert, load }) => {
        const { Hero } = await load("Hero");
        class Vague extends Hero {
          hp = "some";
          Damage() {
            return "maybe";
          }
        }
        const vague = new Vague("V");
        assert.throws(() => vague.Survives(), /The result of Hero\.Damage must be boolean, not "maybe"/);
        assert.throws(() => vague.Health(), /Hero\.hp must be number/);
        assert.equal(vague.Scribble(), "lots");
        const mocked = Object.assign(new Hero("M"), { Damage: () => 1 });
        assert.throws(() => mocked.Survives(), /must be boolean, not 1/);
      },
      "Lua is not held to the types": async ({ assert, load }) => {
        const hero = new (await load("Hero")).Hero("Ann");
        assert.deepEqual([hero.Survives(), hero.Scribble(), hero.hp], [true, "lots", "lots"]);
      },
      "classes of plain tables are checked": async ({ assert, load }) => {
        const { Vec } = await load("Vec");
        class Odd extends Vec {
          dot() {
            return "odd";
          }
          plain(other) {
            return super.dot(other);
          }
        }
        const vec = new Vec(2);
        const misuses = [
          () => new Vec("2"),
          () => Vec.new("2"),
          () => vec.dot(2),
          () => (vec.unit = 1),
          () => new Odd(1).square(),
          () => new Odd(1).plain(1),
        ];
        for (const misuse of misuses) assert.throws(misuse, TypeError);
        assert.deepEqual([vec.dot(Vec.new(3)), new Odd(1).plain(vec), vec.dot === vec.dot], [6, 2, true]);
      },
      "a file's result is checked": async ({ assert, load }) => {
        const [{ default: util, shout }, { default: double }] = [await load("util"), await load("double")];
        for (const misuse of [() => shout(1), () => util.shout(1), () => (util.limit = "3"), () => double("2")])
          assert.throws(misuse, TypeError);
        assert.deepEqual([shout("a"), double(2)], ["A", 4]);
      },
    },
    ["--enforce-types", "--no-declarations"],
  );
});

describe("by default", () => {
  checkFromJavaScript(FILES, {
    "JavaScript may give any value": async ({ assert, load }) => {
      const hero = new (await load("Hero")).Hero(1);
      hero.hp = "5";
      assert.deepEqual([hero.Damage("3"), hero.hp, (await load("util")).shout(true)], [true, 2, "TRUE"]);
    },
  });
});
