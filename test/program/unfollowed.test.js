// Programs that the model cannot follow, and that reach a feature without naming it.
import { built, node } from "../support/cli.js";

/** A namespace whose name is made at run time ends the analysis, and brings no compiler. */
const SPACE = 'do class "Space" : namespace (("a"):rep(#arg + 1)) {} end';
const THING = 'do class "Thing" {} function Initialize() end end';

async function run(main) {
  const start = 'local lava = require "lava" lava.loadClass "Space.lua" lava.loadClass "Thing.lua"\n';
  const cwd = await built({ "src/Space.lua": SPACE, "src/Thing.lua": THING, "src/main.lua": start + main });
  return node(["dist/main.js"], { cwd });
}

test("a coroutine that the build did not foresee is refused, rather than die at its first yield", async () => {
  const { code, stderr } = await run(`local library = Thing:GetNamespace()["corou" .. "tine"]
    library.resume(library.create(function() library.yield() end))`);
  expect(code).toBe(1);
  expect(stderr).toContain("main.lua:3: this program was built without coroutines");
});

test("an instance that is given OnRemove under a computed key is finalized once", async () => {
  const { stdout } = await run(`local function make(text)
      local thing = Thing:New()
      thing["On" .. ("evomeR"):reverse()] = function() print(text) end
      return thing
    end
    make("removed"):Remove()
    make("collected")
    collectgarbage()
    print("end")`);
  expect(stdout).toBe("removed\ncollected\nend\n");
});

test("a module that requires by its own name and is a script too gets its arguments", async () => {
  const cwd = await built({
    "src/util.lua": "return 1",
    "src/tool.lua": `local name = ...
      local util = require((name:match("(.*%.)") or "") .. "util")
      if name ~= "tool" then print("script", ...) end
      return util`,
  });
  expect((await node(["dist/tool.js", "hello"], { cwd })).stdout).toBe("script\thello\n");
});
