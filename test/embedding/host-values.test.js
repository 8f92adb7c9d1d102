import { checkFromJavaScript } from "../border/support.js";
import { GAME } from "./programs.js";

checkFromJavaScript(GAME, {
  "multiple gives any number of results": async ({ assert, load }) => {
    const { multiple } = await load("luaclassc.api");
    const { collect } = await load("game");
    const counts = [[], [1], [1, null, 3]].map((results) => collect(() => multiple(...results)));
    assert.deepEqual(counts, [0, 1, 3]);
    assert.throws(() => collect(multiple(1, 2)), /multiple\(…\) is not a value/);
  },
  "multiple works in the place of a method with several results": async ({ assert, load }) => {
    const { multiple } = await load("luaclassc.api");
    const { Player } = await load("Player");
    class Ghost extends Player {
      GetPos() {
        return multiple(1, 2);
      }
    }
    const player = new Player("p");
    player.GetPos = () => multiple(3, 4);
    assert.deepEqual([new Ghost("g").Sum(), player.Sum()], [3, 7]);
  },
  "multiple is never cut short in the place of a method with one result": async ({ assert, load }) => {
    const { multiple } = await load("luaclassc.api");
    const { Player } = await load("Player");
    class Lucky extends Player {
      Roll() {
        return multiple(6, 6);
      }
    }
    const player = new Player("p");
    player.Roll = () => multiple(6, 6);
    for (const each of [new Lucky("l"), player]) assert.throws(() => each.Count(), /Roll a ---@return for each/);
  },
  "asMap reads and writes by Lua's keys": async ({ assert, load }) => {
    const { asMap } = await load("luaclassc.api");
    const table = (await load("game")).byId();
    assert.deepEqual([asMap(table).get(2), [...asMap(table).keys()]], ["second", [1, 2]]);
    asMap(table).set(1, "changed");
    assert.equal(table[0], "changed");
    assert.throws(() => asMap(5), /needs a Lua table/);
  },
  "the standard globals are out of reach through a class's namespace": async ({ assert, load }) => {
    const { namespace } = (await load("Player")).Player;
    const uses = [
      () => (namespace.print = () => {}),
      () => (namespace.math.floor = () => 0),
      () => delete namespace.tostring,
      () => Object.defineProperty(namespace, "select", { value: 1 }),
      () => namespace.load("return 1"),
      () => namespace._G,
    ];
    for (const use of uses) assert.throws(use, /standard global '\w+' only with --allow-scripts/);
    namespace.screen = () => 1;
    assert.ok(Object.keys(namespace).includes("screen") && !Object.keys(namespace).includes("math"));
  },
  "createLua and run name the flags that they need": async ({ assert, load }) => {
    const { createLua, run } = await load("luaclassc.api");
    assert.throws(createLua, /--states/);
    assert.throws(() => run("return 1"), /--allow-scripts/);
  },
});
