import { join } from "node:path";
import { node, readFiles } from "../support/cli.js";
import { runAsConsumer } from "../support/consumer.js";

const PROJECT = {
  "package.json": '{ "type": "module" }',
  "src/app.js": `import { Player } from "./lua/game/Player.lua";
    import { Entity } from "./lua/Entity.lua";
    const player = new Player("Zoë");
    console.log(player.Greet(), player instanceof Entity);`,
  "src/lua/Entity.lua": 'do class "Entity" { name = "" } function Initialize(self, name) self.name = name end end',
  "src/lua/game/Player.lua": `local text = require "util.text"
    do class "Player" : extends "Entity" {} function Greet(self) return text.hello(self.name) end end`,
  "src/lua/util/text.lua": 'return { hello = function(name) return "Hello, " .. name end }',
};

const SCRIPTS = {
  esbuild: `import { build } from "esbuild"; import lua from "luaclassc/plugin";
    await build({ entryPoints: ["src/app.js"], bundle: true, sourcemap: true, outdir: "out", plugins: [lua.esbuild()] });`,
  vite: `import { build } from "vite"; import lua from "luaclassc/plugin";
    const rollupOptions = { input: "src/app.js", output: { entryFileNames: "app.js" } };
    await build({ logLevel: "warn", plugins: [lua.vite()], build: { outDir: "out", sourcemap: true, rollupOptions } });`,
};

describe.each(Object.keys(SCRIPTS))("%s", (bundler) => {
  test.concurrent("bundles imported Lua classes, with source maps", async () => {
    const { cwd, stderr } = await runAsConsumer(SCRIPTS[bundler], PROJECT);
    expect(stderr).toBe("");
    expect((await node(["out/app.js"], { cwd })).stdout).toBe("Hello, Zoë true\n");
    const files = readFiles(join(cwd, "out"));
    expect(JSON.parse(files["app.js.map"]).sources).toContain("../src/lua/game/Player.lua");
    expect(files["app.js"]).not.toContain(cwd);
    expect(files["app.js"]).not.toContain("getBuiltinModule");
  });

  test.concurrent("fails on a syntax error, naming the Lua file and line", async () => {
    const { code, stderr } = await runAsConsumer(SCRIPTS[bundler], {
      ...PROJECT,
      "src/lua/util/text.lua": "\nreturn )",
    });
    expect([code, stderr]).toEqual([1, expect.stringContaining("util/text.lua:2:8: error:")]);
  });
});

test.concurrent("Vite's dev server serves every module, and follows an edit", async () => {
  const script = `import { createServer } from "vite"; import lua from "luaclassc/plugin"; import fs from "node:fs";
    const server = await createServer({ logLevel: "warn", plugins: [lua.vite()], server: { host: "127.0.0.1", port: 0 } });
    await server.listen();
    async function everything() {
      const urls = new Set(["/src/app.js"]);
      let all = "";
      for (const url of urls) {
        const response = await fetch(new URL(url, server.resolvedUrls.local[0]));
        if (!response.headers.get("content-type")?.includes("javascript")) throw new Error(url + " is not a module");
        const text = await response.text();
        for (const [, next] of text.matchAll(/^\\s*(?:import|}).*?["'](\\/.*?)["']/gm)) urls.add(next);
        all += text;
      }
      return all;
    }
    console.log((await everything()).includes("Hello, "));
    const file = "src/lua/util/text.lua";
    const edited = fs.readFileSync(file, "utf8").replace("Hello", "Howdy");
    for (let tries = 0; tries < 100 && !(await everything()).includes("Howdy, "); tries++) {
      fs.writeFileSync(file, edited);
      await new Promise((resolve) => setTimeout(resolve, 200));
    }
    console.log((await everything()).includes("Howdy, "));
    await server.close();`;
  expect(await runAsConsumer(script, PROJECT)).toMatchObject({ code: 0, stdout: "true\ntrue\n", stderr: "" });
});
