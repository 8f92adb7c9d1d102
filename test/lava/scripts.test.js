// A class file as the main script. The expected output is the library's, with the files loaded in order.
import { built, luaclassc, node } from "../support/cli.js";

const files = {
  "src/base/Data.lua": 'class "Data" { hp = 3 }',
  "src/base/Entity.lua": `do abstract "Entity" : extends "Data" : mixin "Named" : from "traits" {}
    function Initialize(self) end
  end`,
  "src/traits/named.lua": 'do mixin "Named" : namespace "traits" { name = "Ann" } getter "Name->name" end',
  "src/game/Player.lua": `do class "Player" : extends "Entity" {}
    finally(function() print(this:New():GetName(), this:New().hp, arg[1]) end)
  end`,
  "src/game/Orphan.lua": 'do class "Orphan" : extends "Nobody" {} end',
};

let cwd;
beforeAll(async () => (cwd = await built(files)), 100_000);

describe.each([
  ["node", (name) => node([`dist/game/${name}.js`, "first"], { cwd })],
  ["run", (name) => luaclassc(["run", `src/game/${name}.lua`, "first"], { cwd })],
])("%s", (_, start) => {
  test("loads the parents and mixins first", async () => {
    expect(await start("Player")).toEqual({ code: 0, stdout: "Ann\t3\tfirst\n", stderr: "" });
  });

  test("reports a parent that no file declares", async () => {
    const { code, stderr } = await start("Orphan");
    expect(code).toBe(1);
    expect(stderr).toContain("Orphan.lua:1: Parent class 'Nobody' is nil - child class 'Orphan'!");
  });
});
