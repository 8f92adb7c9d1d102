import { mkdirSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { luaclassc, node, readFiles, root, scratch, writeFiles } from "../support/cli.js";
import { GAME } from "./programs.js";

const LUA = Object.fromEntries(Object.entries(GAME).map(([name, text]) => [name.replace("src", "lua"), text]));
const tool = (path) => join(root, "node_modules", path);

function project(files, packages) {
  const cwd = scratch({ ...LUA, ...files });
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(root, join(cwd, "node_modules/luaclassc"), "junction");
  for (const name of packages) symlinkSync(tool(name), join(cwd, "node_modules", name), "junction");
  return cwd;
}

const spying = (mocks) => `
  test("Lua sees a spy", () => {
    game.hire();
    const player = game.hired;
    expect(player).toBeInstanceOf(Player);
    expect(game.fight()).toBe(40);
    const spy = ${mocks}.spyOn(player, "Roll");
    expect(game.fight()).toBe(40);
    expect(spy.mock.calls).toEqual([[]]);
    spy.mockReturnValue(6);
    expect([game.fight(), player.Attack(), new Player("other").Attack()]).toEqual([60, 60, 40]);
    spy.mockRestore();
    expect(snapshot(player).hp).toBe(100);
    expect(game.fight()).toBe(40);
  });
  test("the API is there", () => expect(snapshot(new Player("Zoë")).name).toBe("Zoë"));`;

test.concurrent("Jest requires Lua files with the preset, and follows an edit to any of them", async () => {
  const cwd = project(
    {
      "package.json": '{ "jest": { "preset": "luaclassc", "cacheDirectory": "cache" } }',
      "game.test.js": `const { snapshot } = require("./lua/luaclassc.api.js");
        const game = require("./lua/game.lua").default;
        const { Player } = require("./lua/Player.lua"); ${spying("jest")}`,
    },
    ["babel-jest"],
  );
  const jest = () => node([tool("jest/bin/jest.js"), "-i"], { cwd });
  expect(await jest()).toMatchObject({ code: 0, stderr: expect.stringContaining("2 passed") });
  writeFiles(cwd, { "lua/Vector.lua": "\nreturn )" });
  expect(await jest()).toMatchObject({ code: 1, stderr: expect.stringContaining("Vector.lua:2:8: error") });
});

test.concurrent("Vitest imports Lua files with the plugin", async () => {
  const cwd = project(
    {
      "package.json": '{ "type": "module" }',
      "vite.config.js": 'import luaclassc from "luaclassc/plugin"; export default { plugins: [luaclassc.vite()] };',
      "game.test.js": `import { expect, test, vi } from "vitest";
        import { snapshot } from "./lua/luaclassc.api.js";
        import game from "./lua/game.lua";
        import { Player } from "./lua/Player.lua"; ${spying("vi")}`,
    },
    ["vitest"],
  );
  const { code, stdout, stderr } = await node([tool("vitest/vitest.mjs"), "run"], { cwd, env: { NO_COLOR: "1" } });
  expect({ code, stdout, stderr }).toEqual({ code: 0, stdout: expect.stringContaining("2 passed"), stderr: "" });
});

test.concurrent("an import of a Lua file has types, from the plugin or from the command", async () => {
  const compilerOptions = { strict: true, noEmit: true, module: "preserve", lib: ["es2022"], types: [] };
  const cwd = project(
    {
      "tsconfig.json": JSON.stringify({ compilerOptions, files: ["app.ts"] }),
      "luaclassc.json": '{ "source": "lua", "states": true }',
      "lua/bosses/Boss.lua": 'do class "Boss" : extends "Player" {} end',
      "lua/World.lua.d.ts": "export {}; // by hand",
      "app.ts": `import { Boss } from "./lua/bosses/Boss.lua";
        import { createLua } from "./lua/luaclassc.api.js";
        export const hp: number = new Boss("b").hp + new (createLua().import("Player.lua").Player)("p").hp;
        // @ts-expect-error
        new Boss("b").Rol?.();`,
      "bundle.mjs": `import { build } from "esbuild"; import lua from "luaclassc/plugin";
        await build({ entryPoints: ["app.ts"], bundle: true, outdir: "out", plugins: [lua.esbuild()] });`,
    },
    ["esbuild"],
  );
  expect(await node(["bundle.mjs"], { cwd })).toMatchObject({ code: 0, stderr: "" });
  expect(await node([tool("typescript/bin/tsc")], { cwd })).toMatchObject({ code: 0, stdout: "" });
  const written = readFiles(join(cwd, "lua"));
  expect(written["World.lua.d.ts"]).toBe("export {}; // by hand");

  for (const name of ["Player.lua.d.ts", "bosses/Boss.lua"]) rmSync(join(cwd, "lua", name));
  expect(await luaclassc(["types"], { cwd })).toMatchObject({ code: 0 });
  const rewritten = readFiles(join(cwd, "lua"));
  expect(rewritten["Player.lua.d.ts"]).toBe(written["Player.lua.d.ts"]);
  expect(rewritten["bosses/Boss.lua.d.ts"]).toBeUndefined();
});
