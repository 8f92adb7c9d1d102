import { checkFromJavaScript } from "../border/support.js";
import { GAME, SHAPES } from "./programs.js";

describe("lava and plain tables", () =>
  checkFromJavaScript(GAME, {
    "a snapshot is plain data under plain names": async ({ assert, load }) => {
      const { snapshot } = await load("luaclassc.api");
      const player = (await load("game")).veteran();
      const saved = snapshot(player);
      assert.deepEqual([saved.name, saved.speed, saved.bag.items, saved.byId[3]], ["Zoë", 2, ["épée"], "three"]);
      assert.equal(saved.bag.owner, saved);
      assert.equal(Object.getPrototypeOf(saved), Object.prototype);
      assert.deepEqual(structuredClone(saved), saved);
      player.bag.Add("later");
      assert.equal(saved.bag.items.length, 1);
    },
    "Lua cannot tell a restored value from the original, and no constructor runs": async ({ assert, load }) => {
      const { restore, snapshot } = await load("luaclassc.api");
      const { count, describe, veteran } = await load("game");
      const player = veteran();
      const before = count();
      const again = restore(structuredClone(snapshot(player)));
      assert.ok(again instanceof (await load("Player")).Player && again !== player);
      assert.equal(describe(again), describe(player));
      assert.match(
        describe(again),
        /^Zoë 100 2.0 40 épée true 1.0 2 4.0 three true 1.0 text 1.0 bag number text 1 2 5.0/,
      );
      assert.deepEqual(count(), before);
    },
    "it survives JSON, and an edit": async ({ assert, load }) => {
      const { restore, snapshot } = await load("luaclassc.api");
      const { numbers, show } = await load("game");
      const saved = JSON.parse(JSON.stringify(snapshot(numbers())));
      assert.equal(show(restore(saved)), "1.0 2 -inf");
      assert.equal(show(restore({ ...saved, list: [7, 1] })), "7 1.0 -inf");
    },
    "immer can edit it, and restore takes the frozen result": async ({ assert, load, require }) => {
      const { restore, snapshot } = await load("luaclassc.api");
      const { numbers, show } = await load("game");
      const edited = require("immer").produce(snapshot(numbers()), (draft) => void (draft.list[1] = 9));
      assert.equal(show(restore(edited)), "1.0 9 -inf");
    },
    "a long list does not overflow the stack": async ({ assert, load }) => {
      const { restore, snapshot } = await load("luaclassc.api");
      let length = 0;
      for (let at = snapshot(restore(snapshot((await load("game")).chain(20_000)))); at.next; at = at.next) length++;
      assert.equal(length, 19_999);
    },
    "a singleton takes the saved fields, and keeps its own if the data is bad": async ({ assert, load }) => {
      const { restore, snapshot } = await load("luaclassc.api");
      const world = new (await load("World")).World();
      const saved = snapshot({ world });
      world.ticks = 9;
      assert.throws(() => restore({ ...saved, later: { $lua: { class: "Gone" } } }), /value.later: .* no class Gone/);
      assert.equal(world.ticks, 9);
      assert.equal(restore(saved).world, world);
      assert.equal(world.ticks, 0);
    },
    "what cannot be saved is named by its path": async ({ assert, load }) => {
      const { snapshot } = await load("luaclassc.api");
      const game = await load("game");
      const { Player } = await load("Player");
      const removed = new Player("gone");
      removed.Remove();
      assert.throws(() => snapshot(game.busy()), /Cannot snapshot Player.bag.items\[2\].task: it is a coroutine/);
      assert.throws(() => snapshot({ f: game.count }), /value.f: it is a function/);
      assert.throws(() => snapshot([new Date()]), /value\[1\]: it is a JavaScript Date/);
      assert.throws(() => snapshot(game.secret()), /value.thing: its metatable is neither/);
      assert.throws(() => snapshot(new (class Boss extends Player {})("b")), /Boss, is written in JavaScript/);
      assert.throws(() => snapshot({ removed }), /value.removed: it has been removed/);
    },
    "restore refuses what it cannot read": async ({ assert, load }) => {
      const { restore } = await load("luaclassc.api");
      const noted = (notes) => () => restore({ $lua: { version: 1, ...notes } });
      assert.throws(() => restore({ hp: 1 }), /has no \$lua.version/);
      assert.throws(noted({ version: 2 }), /version 2: this luaclassc reads version 1/);
      assert.throws(noted({ entries: 5 }), /damaged/);
      assert.throws(noted({ metatable: { path: 5 } }), /damaged/);
      assert.throws(noted({ is: { path: ["math"] } }), /refers to math, which needs --allow-scripts/);
      assert.throws(noted({ metatable: { fields: { __index: { path: [] } } } }), /--allow-scripts/);
    },
  }));

const EDITED = {
  "src/Hero.lua": 'do class "Hero" { hp = 5, pet = "cat", bag = { 1.0 } } function Initialize(self) end end',
  "src/data.lua": `local function text(value)
      if type(value) ~= "table" then return type(value) == "string" and '"' .. value .. '"' or tostring(value) end
      local parts = {}
      for key, item in pairs(value) do parts[#parts + 1] = text(key) .. "=" .. text(item) end
      table.sort(parts)
      return "{" .. table.concat(parts, " ") .. "}"
    end
    local function make()
      return { empty = {}, byId = { [10] = "a" }, byCode = { ["10"] = "a" }, costs = { 1, 2.0, math.huge },
        path = { { 1.0, 2.0 }, { 3.0, 4.0 } }, both = { 2, { 2.0, 2 }, 3.0 }, ends = { 0, -math.huge, math.huge } }
    end
    return { text = text, make = make }`,
};

describe("an edited snapshot", () =>
  checkFromJavaScript(EDITED, {
    "new keys are of the table's kind": async ({ assert, load }) => {
      const { restore, snapshot } = await load("luaclassc.api");
      const { make, text } = await load("data");
      const saved = snapshot(make());
      saved.empty.sword = saved.byId[30] = saved.byCode[30] = 1;
      const { empty, byId, byCode } = restore(structuredClone(saved));
      assert.deepEqual(
        [empty, byId, byCode].map((table) => text(table)),
        ['{"sword"=1}', '{10="a" 30=1}', '{"10"="a" "30"=1}'],
      );
    },
    "floats follow the items that move": async ({ assert, load }) => {
      const { restore, snapshot } = await load("luaclassc.api");
      const { make, text } = await load("data");
      const saved = JSON.parse(JSON.stringify(snapshot(make())));
      assert.equal(text(restore(saved)), text(make()));
      saved.costs.shift();
      saved.path.splice(0, 1, [7, 8, 9]);
      saved.both.push(saved.both.pop() + 1, 3);
      const { costs, path, both } = restore(saved);
      assert.deepEqual(
        [costs, path, both].map((table) => text(table)),
        ["{1=2.0 2=inf}", "{1={1=7.0 2=8.0 3=9.0} 2={1=3.0 2=4.0}}", "{1=2 2={1=2.0 2=2} 3=4 4=3.0}"],
      );
      saved.ends.shift();
      assert.throws(() => restore(saved), /value.ends\[1\]: JSON has made null/);
    },
    "a member that is newer than the save gets its initial value, and a nil one stays nil": async ({
      assert,
      load,
    }) => {
      const { restore, snapshot } = await load("luaclassc.api");
      const { text } = await load("data");
      const hero = Object.assign(new (await load("Hero")).Hero(), { hp: 1, pet: undefined });
      const saved = snapshot(hero);
      delete saved.bag;
      const again = restore(saved);
      assert.deepEqual([again.hp, again.pet, text(again.bag)], [1, undefined, "{1=1.0}"]);
    },
    "a spy that was taken away is not saved": async ({ assert, load, require }) => {
      const { snapshot } = await load("luaclassc.api");
      const hero = new (await load("Hero")).Hero();
      const spy = new (require("jest-mock").ModuleMocker)(globalThis).spyOn(hero, "Initialize");
      assert.throws(() => snapshot(hero), /Hero.Initialize: it is a function/);
      spy.mockRestore();
      assert.equal(snapshot(hero).hp, 5);
    },
    "restore says what to do with what is not a whole snapshot": async ({ assert, load }) => {
      const { restore, snapshot } = await load("luaclassc.api");
      const saved = snapshot((await load("data")).make());
      assert.throws(() => restore(JSON.stringify(saved)), /JSON.parse/);
      assert.throws(() => restore(saved.byId), /restore the whole snapshot/);
      assert.throws(() => restore(JSON.parse(JSON.stringify(snapshot([1])))), /snapshot\(\{ list \}\)/);
      assert.equal(restore(snapshot("text")), "text");
    },
  }));

describe("lua-class", () =>
  checkFromJavaScript(SHAPES, {
    "restore loads the class, and its metamethods work": async ({ assert, load }) => {
      const { restore, snapshot } = await load("luaclassc.api");
      const circle = restore({ $lua: { version: 1, class: "geometry.Circle", floats: { radius: true } }, radius: 2 });
      const { made, unit } = await load("shapes");
      assert.deepEqual([String(circle), circle.area(), made()], ["circle 2.0", 12, 0]);
      assert.equal(String(restore(snapshot(unit()))), "circle 1.0");
    },
  }));
