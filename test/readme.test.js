import { readFileSync } from "node:fs";
import { join } from "node:path";
import { built, readFiles, root } from "./support/cli.js";

test("the README's sample is what a build writes", async () => {
  const [, lua, js] = /```lua\n([^]*?)```\s+```js\n([^]*?)```/.exec(readFileSync(join(root, "README.md"), "utf8"));
  const cwd = await built({
    "src/Player.lua": lua,
    "src/Entity.lua": `do abstract "Entity" {} function Initialize(self) end function Die(self) print "falls" end end`,
    "src/Shield.lua": `do class "Shield" {} function Initialize(self) end function Absorb(self, hit) return hit - 5 end end`,
  });
  const [written] = /^ {2}class Player[^]*?^ {2}\}\n/m.exec(readFiles(join(cwd, "dist"))["Player.lua.js"]);
  expect(written.replace(/^ {2}/gm, "")).toBe(js);
});
