// A build of one file must find what `loadClass` and `import` load, however the program reaches them.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { luaclassc, node, scratch } from "../support/cli.js";

const classes = {
  "pets/Dog.lua": 'do class "Dog" { legs = 4 } function Initialize() end end',
  "src/pets/Hen.lua": 'class "Hen" { legs = 2, constructor = function() end }',
  "unused.lua": "print 'unused'",
};

test.concurrent.each([
  ["bare globals", 'loadClass "pets/Dog.lua" import "pets.*"', "", false],
  ["an alias", 'local load = require("lava").loadClass load "pets/Dog.lua" import "pets.Hen"', "", false],
  ["another module", 'require("boot").loadClass "pets/Dog.lua" import "pets.Hen"', 'return require "lava"', false],
  ["another file's global", 'require "boot" Load "pets/Dog.lua" import "pets.Hen"', "Load = lava.loadClass", true],
  ["a callback", 'require "class" lava.loadClass "pets/Dog.lua"; ("pets.Hen"):gsub(".+", import)', "", true],
])("through %s", async (_, loads, boot, takesAll) => {
  const cwd = scratch({ ...classes, "boot.lua": boot, "main.lua": `${loads}\nprint(Dog:New().legs, Hen().legs)` });
  expect((await luaclassc(["build", "main.lua", "-o", "dist", "--strict"], { cwd })).code).toBe(0);
  expect(await node([join(cwd, "dist/main.js")], { cwd: scratch() })).toEqual({
    code: 0,
    stdout: "4\t2\n",
    stderr: "",
  });
  expect(existsSync(join(cwd, "dist/unused.js"))).toBe(takesAll);
});
