import { lavaProgram, luaClassProgram } from "./programs.js";
import { checkFromJavaScript } from "./support.js";

const inBoth = {
  "importing a class loads what it inherits from": async ({ assert, load }) => {
    const { Player, game } = await load("Player");
    const player = new Player("Zoë");
    assert.deepEqual([player.GetName(), player.NameLength(), player.hp, player.GetPos()], ["Zoë", 4, 100, [1, 2]]);
    assert.equal(game.Player, Player);
    assert.equal(Player.name, "Player");
    assert.equal(Object.getPrototypeOf(Player), (await load("base/Entity")).Entity);
  },
  "a program that loads the same classes afterwards shares them": async ({ assert, load }) => {
    const [{ Player }, main] = [await load("Player"), await load("main")];
    assert.equal(main.default.class, Player);
    assert.ok(main.make() instanceof Player);
    assert.equal(main.make().name, "made");
  },
  "instanceof holds by every route, and by no other": async ({ assert, load }) => {
    const { Player, game } = await load("Player");
    const { Odd } = await load("Odd");
    class Boss extends Player {}
    for (const Base of [Player, game.Entity, game.Position, game.Named]) {
      assert.ok(new Player("p") instanceof Base && new Boss("b") instanceof Base);
      assert.ok(![new Odd(), {}, null, 1].some((other) => other instanceof Base));
    }
    assert.ok(!(new Player("p") instanceof Boss));
  },
  "a property that JavaScript added and deleted is nil, and can be set again": async ({ assert, load }) => {
    const { Player } = await load("Player");
    const [read, written] = [new Player("r"), new Player("w")];
    for (const player of [read, written]) player.passing = 1;
    for (const player of [read, written]) {
      assert.equal(player.Read("passing"), 1);
      delete player.passing;
    }
    written.passing = 2;
    assert.deepEqual([read.Read("passing"), read.passing, written.Read("passing")], [undefined, undefined, 2]);
  },
  "fields are read and written as plain values": async ({ assert, load }) => {
    const player = new (await load("Player")).Player("p");
    assert.equal(player.Half(), 50);
    assert.equal(player.half, 50);
    player.name = "é";
    player.lastHit = 3;
    player.items.push("sword");
    assert.deepEqual([player.NameLength(), player.Read("lastHit"), player.Read("items")], [2, 3, ["sword"]]);
    player.Write("computed", 1);
    player.added = "by JavaScript";
    assert.deepEqual([player.computed, player.Read("added")], [1, "by JavaScript"]);
    player.Write("added", "by Lua");
    const other = new player.constructor("other");
    player.Mark(other);
    assert.deepEqual([player.added, other.markedBy], ["by Lua", "é"]);
  },
  "Lua reaches a subclass's overrides, fields and accessors": async ({ assert, load }) => {
    const { Player } = await load("Player");
    class Boss extends Player {
      hp = 500;
      #title;
      constructor(title) {
        super(`Boss ${title}`);
        this.#title = title;
      }
      get title() {
        return this.#title;
      }
      Die() {
        return `${this.#title} ${super.Die()}`;
      }
    }
    class Last extends Boss {
      Die() {
        return `${super.Die()} at last`;
      }
    }
    const boss = new Last("Ö");
    assert.deepEqual([boss.Damage(499), boss.hp, boss.Read("title")], [undefined, 1, "Ö"]);
    assert.deepEqual([boss.Damage(1), boss.isDead], ["Ö died at last", true]);
    assert.equal(new Player("p").Damage(100), "died");
    assert.ok(boss.Spawn(Last) instanceof Last);
    assert.equal(boss.Spawn(Player).constructor, Player);
  },
  "an accessor over a Lua field is what Lua reads and writes": async ({ assert, load }) => {
    const written = [];
    class Armoured extends (await load("Player")).Player {
      get hp() {
        return super.hp + 20;
      }
      set hp(value) {
        written.push(value);
        super.hp = Math.min(value, 100);
      }
    }
    class Heir extends Armoured {}
    const [player, other] = [new Heir("p"), new Armoured("o")];
    assert.deepEqual([player.hp, player.Half()], [120, 60]);
    player.Damage(50);
    assert.deepEqual([written.at(-1), player.hp, player.Read("hp"), other.hp], [70, 90, 90, 120]);
  },
  "Lua reaches a method replaced on one instance": async ({ assert, load }) => {
    const player = new (await load("Player")).Player("p");
    const original = player.Die;
    player.Die = function () {
      return `spied ${original.call(this)}`;
    };
    assert.equal(player.Damage(100), "spied died");
  },
  "an instance prints as itself": async ({ assert, inspect, load }) => {
    const player = new (await load("Player")).Player("Zoë");
    assert.equal(`${player}`, "Player Zoë");
    const { name, hp, x, items } = JSON.parse(JSON.stringify(player));
    assert.deepEqual({ name, hp, x, items }, { name: "Zoë", hp: 100, x: 1, items: [] });
    player.Write("friend", player);
    assert.match(inspect(player), /^Player {[^$]*name: 'Zoë'[^$]*friend: \[Circular\]/);
  },
  "an error in a method has its position": async ({ assert, load }) => {
    const player = new (await load("Player")).Player("Zoë");
    assert.throws(() => player.Fail(), { name: "LuaError", message: /^Player.lua:\d+: no Zoë$/, file: "Player.lua" });
    assert.throws(() => player.Damage("x"), { message: /^Player.lua:\d+: attempt to/ });
    assert.throws(() => (0, player.Fail)(), /Fail is a method/);
  },
  "JavaScript's special names harm nothing": async ({ assert, load }) => {
    const { Odd } = await load("Odd");
    const odd = await new Odd();
    assert.deepEqual([odd.meta, odd.array, odd.hash, odd.value, odd.length, `${odd}`], [1, 2, 3, 4, 6, "odd"]);
    assert.deepEqual(odd.All(), [5, 7, 8, "method"]);
    assert.equal(odd.constructor, Odd);
    assert.equal(odd.__proto__, Odd.prototype);
  },
};

describe("lava", () => {
  checkFromJavaScript(lavaProgram, {
    ...inBoth,
    "abstract, final and singleton hold": async ({ assert, load }) => {
      const { game } = await load("Player");
      const [{ Sealed }, { Only }] = [await load("Sealed"), await load("Only")];
      for (const Class of [game.Entity, game.Named, game.Position]) {
        assert.throws(() => new Class(), /Cannot create an instance of game\./);
      }
      class Tree extends game.Entity {
        Initialize(hp) {
          this.hp = hp;
        }
      }
      assert.equal(new Tree(7).hp, 7);
      assert.throws(() => new (class extends Sealed {})(), /Cannot extend Sealed/);
      const only = new Only();
      assert.ok(new Only() === only && Only.New() === only && only.count === 1);
    },
    "the class's own functions are static": async ({ assert, load }) => {
      const { Sealed } = await load("Sealed");
      const [first, second] = [new Sealed(), Sealed.New()];
      second.Remove();
      assert.deepEqual([...Sealed.GetInstances().values()], [first]);
    },
  });
});

describe("lua-class", () => {
  checkFromJavaScript(luaClassProgram, {
    ...inBoth,
    "a parent named by a variable is loaded, and statics reach the class": async ({ assert, load }) => {
      const [{ Tally }, { Counter }] = [await load("Tally"), await load("Counter")];
      assert.equal((await load("Tally")).Guarded.name, "Guarded");
      Counter.made = 10;
      const tally = new Tally();
      assert.deepEqual([Counter.made, Counter.add(1, 2), Tally.add(3, 4), tally.late()], [11, 3, 7, "late"]);
      assert.ok(tally.getClass() === Tally && tally.instanceof(Counter) && tally.clone() instanceof Tally);
    },
  });
});
