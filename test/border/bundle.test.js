import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { built, node, writeFiles } from "../support/cli.js";

const page = `
  import { Player } from "./dist/Player.js";
  const player = new Player("Zoë");
  console.log(player.Damage(1), player.hp);`;

const damage = `self.hp = math.max(self.hp - amount, 0); print(self.name .. (" IS HIT"):lower()); return tostring(self.hp)`;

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
])("a one-class %s program bundles to at most 21 kB gzipped", async (_, source) => {
  const cwd = await built({ "src/Player.lua": source, "page.js": page });
  const options = { entryPoints: [join(cwd, "page.js")], bundle: true, minify: true, format: "esm", write: false };
  const { outputFiles, warnings } = buildSync({ ...options, platform: "browser" });
  const [{ text }] = outputFiles;
  expect(warnings).toEqual([]);
  expect(text).not.toMatch(/\beval\(|\bFunction\(/);
  writeFiles(cwd, { "bundle.mjs": text });
  expect(await node(["bundle.mjs"], { cwd })).toMatchObject({ stdout: "Zoë is hit\n99 99\n", stderr: "" });
  expect(gzipSync(text).length).toBeLessThanOrEqual(21_000);
});
