import { checkFromJavaScript } from "../border/support.js";
import { GAME } from "./programs.js";

const RETRY = "function retry(f) while not pcall(f) do end end";

checkFromJavaScript(
  { ...GAME, "src/retry.lua": RETRY },
  {
    "run gives a script's results and errors": async ({ assert, load }) => {
      const { createLua, run } = await load("luaclassc.api");
      const room = createLua({ globals: { bonus: 5 } });
      assert.deepEqual(room.run("score = bonus; return ('é'):rep(2), score"), ["éé", 5]);
      assert.equal(run("return score"), undefined);
      assert.throws(() => room.run("\nerror('no')", { name: "mod.lua" }), { message: "mod.lua:2: no", line: 2 });
      assert.throws(() => room.run("return )", { name: "mod.lua" }), { name: "LuaError", file: "mod.lua", line: 1 });
      assert.throws(() => room.run("return 1", { timeout: 5 }), /no option 'timeout'/);
      assert.throws(() => room.run("return 1", 200), /options as an object/);
    },
    "the time limit leaves out the compiler's time": async ({ assert, load }) => {
      const room = (await load("luaclassc.api")).createLua();
      const { now } = performance;
      let time = 0;
      performance.now = () => time;
      // The compiler makes its chunk with this, so compiling takes a second by that clock.
      const Original = Function;
      globalThis.Function = new Proxy(Original, { construct: (_, args) => ((time += 1000), new Original(...args)) });
      try {
        assert.deepEqual([room.run("for i = 1, 99 do end return 1", { timeoutMs: 5 }), time > 0], [1, true]);
      } finally {
        globalThis.Function = Original;
        performance.now = now;
      }
    },
    "a script has lava's bare functions": async ({ assert, load }) => {
      const room = (await load("luaclassc.api")).createLua();
      room.import("game.lua");
      const uses =
        "local p = Player:New('p'); return is_a(p, Player), validClass(p), implements(p, Bag), type(loadClass)";
      assert.deepEqual(room.run(uses), [true, true, false, "function"]);
    },
    "JavaScript sees a field that a script sets on an instance that it holds": async ({ assert, load }) => {
      const room = (await load("luaclassc.api")).createLua();
      room.import("game.lua");
      const player = room.run("hero = Player:New('h'); return hero");
      room.run("hero.rank, hero.gold = 3, 4; hero['ma' .. 'na'] = 5");
      assert.deepEqual([player.rank, player.gold, player.mana], [3, 4, 5]);
    },
    "a script and the host can replace standard functions": async ({ assert, load }) => {
      const lines = [];
      const room = (await load("luaclassc.api")).createLua({ globals: { print: (line) => lines.push(line) } });
      const { spawn, veteran } = room.import("game.lua");
      spawn("a");
      room.run("math.sqrt = function() return 'patched' end");
      assert.deepEqual([lines, veteran().at.length()], [["spawned a"], "patched"]);
    },
    "a script declares classes in either DSL": async ({ assert, load }) => {
      const { createLua, snapshot } = await load("luaclassc.api");
      const room = createLua();
      room.import("game.lua");
      room.run('do class "Cheat" : extends "Player" {} function Roll(self) return 6 end end');
      const cheat = new room.globals.Cheat("c");
      assert.deepEqual([cheat.Attack(), room.restore(snapshot(cheat)).Attack()], [60, 60]);
      assert.equal(
        room.run('require "class"; class "Pet" { legs = function(self) return 4 end }; return Pet():legs()'),
        4,
      );
      assert.equal(createLua().run('class "Pet" { legs = function(self) return 2 end }; return Pet():legs()'), 2);
    },
    "the time limit stops a script however it loops, and the state goes on": async ({ assert, load }) => {
      const swallow = (f) => {
        try {
          f();
        } catch {
          // The script must stop all the same.
        }
      };
      const room = (await load("luaclassc.api")).createLua({ globals: { swallow }, print() {} });
      room.import("retry.lua");
      const scripts = [
        "while true do end",
        "repeat until false",
        "::again:: goto again",
        "for i = 1, math.huge do end",
        "for _ in os.clock do end",
        "local function f() return f() end f()",
        "local function f() pcall(f) pcall(f) end f()",
        "while true do pcall(function() while true do end end) end",
        "xpcall(function() while true do end end, function() while true do end end) survived = true",
        "coroutine.resume(coroutine.create(function() while true do end end)) survived = true",
        "local x <close> = setmetatable({}, { __close = function() while true do end end }) while true do end",
        "load('while true do end')()",
        "retry(error)",
        "while true do swallow(function() while true do end end) end",
      ];
      for (const script of scripts) {
        const timeout = { name: "TimeoutError", message: "mod.lua ran for more than 20 ms" };
        assert.throws(() => room.run(script, { name: "mod.lua", timeoutMs: 20 }), timeout, script);
        const after =
          "return survived, coroutine.isyieldable(), select(2, pcall(error, 'x')), coroutine.wrap(math.abs)(-1)";
        assert.deepEqual(room.run(after), [undefined, false, "x", 1], script);
      }
      assert.equal(room.import("game.lua").spawn("a").Attack(), 40);
    },
  },
  ["--states", "--allow-scripts"],
);
