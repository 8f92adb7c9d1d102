import { readFileSync } from "node:fs";
import { join } from "node:path";
import { built, node, root, writeFiles } from "../support/cli.js";
import { lowered } from "../support/lowered.js";

test("each form reads as JavaScript's own", () => {
  expect(lowered(readFileSync(join(root, "fixtures", "lua-class", "forms", "main.lua"), "latin1"))).toMatchSnapshot();
});

test("a class in a function extends one from another file", () => {
  const source = `
    local function declare(speed)
      class "Runner" extends "game.Entity" {
        run = function (self) return speed end;
      }
    end`;
  expect(lowered(source)).toMatchSnapshot();
});

test("a class keeps its name when a local takes it too", () => {
  expect(lowered(`class "Vec" {}\nlocal Vec = Vec\nclass "Unit" extends (Vec) {}`)).toContain(
    "class Unit extends Vec {",
  );
});

test("output grows linearly as classes that may yield nest", () => {
  const nested = (depth) =>
    depth === 0 ? "coroutine.yield()" : `class "C${depth}" { m = function (self) ${nested(depth - 1)} end }`;
  expect(lowered(nested(16)).split("\n").length).toBeLessThan(3 * lowered(nested(8)).split("\n").length);
});

test.each([
  ["a computed key", "switch (x) { [y] = 1 }"],
  ["a value that has an effect", "switch (x) { a = f() }"],
  ["a block that is not written in place", "try(f):catch(function () end)"],
  ["a chain that is kept", "chain = try(function () end):catch(function () end)"],
  [
    "the file's own keywords",
    "local function switch() end\nfunction try() end\nswitch (x) { a = 1 }\ntry(function () end)",
  ],
])("%s stays a call", (_, source) => {
  expect(lowered(source)).not.toMatch(/switch \(|try \{/);
});

test("a computed declaration is an ES class too, and a missing parent is loaded outside the namespace", async () => {
  const cwd = await built({
    "src/Base.lua": `namespace "game" { class "Base" { hp = 1 } }`,
    "src/Maker.lua": `
      namespace "game" {
        class "Maker" extends "game.Base" {
          make = function (self, name)
            class (name) extends (game.Maker) ({ twice = function (self) return self.hp * 2 end })
            return _G[name]
          end;
        }
      }`,
  });
  writeFiles(cwd, {
    "use.mjs": `
      import { Maker } from "./dist/Maker.js";
      const Made = new Maker().make("Made");
      console.log(String(Made).startsWith("class"), Made.name, Object.getPrototypeOf(Made) === Maker, new Made().twice());`,
  });
  expect(await node(["use.mjs"], { cwd })).toEqual({ code: 0, stdout: "true Made true 2\n", stderr: "" });
});
