import { buildSync } from "esbuild";
import { checkFromJavaScript, typeCheck } from "../border/support.js";
import { built, node, writeFiles } from "../support/cli.js";
import { GAME } from "./programs.js";

describe("--states", () =>
  checkFromJavaScript(
    GAME,
    {
      "each state has its own globals, classes, singletons, modules and output": async ({ assert, load }) => {
        const { createLua } = await load("luaclassc.api");
        const lines = [];
        const [a, b] = [createLua({ print: (line) => lines.push(line) }), createLua({ print() {} })];
        const player = a.import("game.lua").spawn("Zoë");
        assert.deepEqual([a.globals.score, b.globals.score, lines], [10, undefined, ["spawned Zoë"]]);
        assert.deepEqual([a.import("game.lua").count()[0], b.import("game.lua").count()[0]], [1, 0]);
        assert.ok(player instanceof a.import("Player.lua").Player);
        assert.ok(!(player instanceof b.import("Player.lua").Player));
        new (a.import("World.lua").World)().ticks = 5;
        assert.equal(new (b.import("World.lua").World)().ticks, 0);
      },
      "globals come from the host, and are a live view": async ({ assert, load }) => {
        const { createLua, multiple } = await load("luaclassc.api");
        const room = createLua({ globals: { screen: () => multiple(800, 600) }, print() {} });
        const { area, spawn } = room.import("game.lua");
        room.globals.score = 0.5;
        spawn("a");
        assert.deepEqual([area(), room.globals.score], [480_000, 10.5]);
      },
      "a snapshot moves a value between states": async ({ assert, load }) => {
        const { asMap, createLua, restore, snapshot } = await load("luaclassc.api");
        const [a, b] = [createLua(), createLua()];
        const player = a.import("game.lua").veteran();
        const expected = a.import("game.lua").describe(player);
        const saved = snapshot({ players: [player] });
        assert.equal(b.import("game.lua").describe(b.restore(saved).players[0]), expected);
        assert.ok(restore(saved).players[0] instanceof (await load("Player")).Player);
        assert.deepEqual(snapshot(player.path).$lua.floats, { $lua: { values: [1, 4] } });
        assert.equal(asMap(player.bag.items).get(1), "épée");
        assert.throws(() => snapshot([player, b.import("game.lua").byId()]), /\[2\]: it belongs to another state/);
      },
      "an instance or class of another state is refused": async ({ assert, load }) => {
        const { createLua, restore, snapshot } = await load("luaclassc.api");
        const [a, b] = [createLua(), createLua()];
        const player = a.import("game.lua").veteran();
        const refusal = /This Player belongs to another Lua state: copy it with room.restore/;
        assert.throws(() => (player.name = restore(snapshot(player))), refusal);
        assert.throws(() => b.import("game.lua").describe(player), refusal);
        assert.throws(() => (b.globals.Kind = player.constructor), /The class Player belongs to another/);
        assert.throws(() => (b.globals.at = player.at), /belongs to another Lua state/);
        b.globals.items = player.bag.items;
        assert.equal(b.globals.items[0], "épée");
        const { describe } = await load("game");
        assert.throws(() => describe(player), /copy it with restore/);
        assert.equal(describe(restore(snapshot(player))), a.import("game.lua").describe(player));
      },
      "an error has its Lua position": async ({ assert, load }) => {
        const { area } = (await load("luaclassc.api")).createLua().import("game.lua");
        assert.throws(area, { name: "LuaError", message: "game.lua:9: attempt to call a nil value (global 'screen')" });
      },
      "what the build cannot allow is an error": async ({ assert, load }) => {
        const { createLua } = await load("luaclassc.api");
        assert.throws(() => createLua({ globals: { math: {} } }), /'math' only with --allow-scripts/);
        assert.throws(() => (createLua().globals.string.upper = () => ""), /--allow-scripts/);
        assert.throws(() => createLua().run("return 1"), /--allow-scripts/);
        assert.throws(() => createLua({ global: {} }), /no option 'global'/);
        assert.throws(() => createLua().import("Game.js"), /Did you mean game.lua\?/);
      },
    },
    ["--states"],
  ));

describe("the output", () => {
  let cwd;
  beforeAll(async () => {
    const finalizing = 'setmetatable({}, { __gc = function() end }); io.open("log.txt", "w"):write("kept")';
    cwd = await built({ ...GAME, "src/finalizing.lua": finalizing }, ["--states"]);
  });

  test("1,000 states are collected when they are dropped", async () => {
    const script = `import { createLua } from "./dist/luaclassc.api.js";
      const references = Array.from({ length: 1000 }, (_, i) => {
        const room = createLua({ print() {} });
        if (i % 100 === 0) room.import("finalizing.lua");
        return new WeakRef(room.import("game.lua").spawn("a").constructor);
      });
      for (let turn = 0; turn < 3; turn++) await new Promise((resolve) => setTimeout(() => resolve(gc())));
      console.log(references.filter((each) => each.deref()).length < 5, fs.readFileSync("log.txt", "utf8"));
      import fs from "node:fs";`;
    writeFiles(cwd, { "many.mjs": script });
    expect(await node(["--expose-gc", "many.mjs"], { cwd })).toEqual({ code: 0, stdout: "true kept\n", stderr: "" });
  });

  test("a minified bundle has states without eval, and one that makes none leaves them out", async () => {
    const bundle = (contents) =>
      buildSync({ stdin: { contents, resolveDir: cwd }, bundle: true, minify: true, format: "esm", write: false })
        .outputFiles[0].text;
    const code = bundle(`import { createLua } from "./dist/luaclassc.api.js";
      for (const room of [createLua(), createLua()]) console.log(room.import("game.lua").spawn("a").hp, room.globals.score);`);
    writeFiles(cwd, { "bundle.mjs": code });
    const { stdout } = await node(["--disallow-code-generation-from-strings", "bundle.mjs"], { cwd });
    expect(stdout).toBe("spawned a\n100 10\nspawned a\n100 10\n");
    expect(bundle('export { multiple } from "./dist/luaclassc.api.js"')).not.toMatch(/Cannot snapshot|createLua/);
  });

  test("a state's stack leads to the Lua line", async () => {
    const script = 'import { createLua } from "./dist/luaclassc.api.js"; createLua().import("game.lua").area();';
    writeFiles(cwd, { "fails.mjs": script });
    expect((await node(["--enable-source-maps", "fails.mjs"], { cwd })).stderr).toMatch(/at .*src.game\.lua:9:/);
  });

  test("the API has types", async () => {
    const use = `import { asMap, createLua, multiple, restore, snapshot } from "./dist/luaclassc.api.js";
      const room = createLua({ globals: { screen: () => multiple(800, 600) }, print: (line) => line.length });
      const { Player } = room.import("Player.lua");
      const saved = snapshot(new Player("Zoë"));
      const hp: number = saved.hp + restore(saved).Roll() + room.restore(saved).hp;
      const name: string | undefined = asMap({} as { [key: number]: string } | string[]).get(2);
      // @ts-expect-error
      saved.Roll();
      // @ts-expect-error
      room.import("Missing.lua");
      // @ts-expect-error
      room.run("return 1");`;
    writeFiles(cwd, { "use.mts": use });
    expect(await typeCheck(cwd, ["use.mts"])).toBe("");
  });
});
