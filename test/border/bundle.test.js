import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { built, node, readFiles, root, writeFiles } from "../support/cli.js";

const page = `
  import { Player } from "./dist/Player.js";
  const player = new Player("Zoë");
  console.log(player.Damage(1), player.hp);`;

const damage = `self.hp = math.max(self.hp - amount, 0); print(self.name .. (" IS HIT"):lower()); return tostring(self.hp)`;

function bundled(entry) {
  const options = { entryPoints: [entry], bundle: true, minify: true, format: "esm", write: false };
  const { outputFiles, warnings } = buildSync({ ...options, platform: "browser" });
  expect(warnings).toEqual([]);
  return outputFiles[0].text;
}

test.each([
  [
    "lava",
    `do class "Player" { hp = 100 }
      function Initialize(self, name) self.name = name end
      function Damage(self, amount) ${damage} end
    end`,
  ],
  [
    "lua-class",
    `class "Player" {
      hp = 100;
      constructor = function(self, name) self.name = name end;
      Damage = function(self, amount) ${damage} end;
    }`,
  ],
])("a one-class %s program bundles to at most 20 kB gzipped", async (_, source) => {
  const cwd = await built({ "src/Player.lua": source, "page.js": page });
  const text = bundled(join(cwd, "page.js"));
  expect(text).not.toMatch(/\beval\(|\bFunction\(/);
  writeFiles(cwd, { "bundle.mjs": text });
  expect(await node(["bundle.mjs"], { cwd })).toMatchObject({ stdout: "Zoë is hit\n99 99\n", stderr: "" });
  expect(gzipSync(text).length).toBeLessThanOrEqual(20_000);
});

test("the example game bundles to at most 30.5 kB gzipped, with its page", async () => {
  const game = join(root, "examples", "game");
  const sources = Object.entries(readFiles(join(game, "lua"))).filter(([name]) => name.endsWith(".lua"));
  const cwd = await built({
    ...Object.fromEntries(sources.map(([name, text]) => [`src/${name}`, text])),
    "page.ts": readFileSync(join(game, "page.ts"), "utf8").replace(/lua\/(\w+)\.lua/g, "dist/$1.js"),
  });
  expect(gzipSync(bundled(join(cwd, "page.ts"))).length).toBeLessThanOrEqual(30_500);
});
