import { readFileSync } from "node:fs";
import { join } from "node:path";
import { built, node, root, writeFiles } from "../support/cli.js";

const model = readFileSync(join(root, "test/tables/model.lua"), "utf8");
const seed = Number(process.env.TABLE_SEED ?? 1);
const SMALL = "{ 3, 12, 40, 90 }";

async function run(main, flags) {
  const cwd = await built({ "src/model.lua": model, "src/main.lua": `local check = require "model"\n${main}` }, flags);
  return node(["dist/main.js"], { cwd });
}
const printed = (stdout) => ({ code: 0, stdout, stderr: "" });

test.concurrent("plain tables", async () => {
  const main = `print(check(function() return {} end, ${seed}, { 1, 3, 8, 12, 40, 90, 1500, 4500 }))`;
  expect(await run(main)).toEqual(printed("160\n"));
});

test.concurrent("tables under LuaJIT's order", async () => {
  const main = `print(check(function() return {} end, ${seed}, ${SMALL}))`;
  expect(await run(main, ["--lua", "jit"])).toEqual(printed("96\n"));
});

test.concurrent("emptied records and tables that start at 0", async () => {
  const fields = Array.from({ length: 80 }, (_, i) => `name${i + 4} = 1`).join(", ");
  const main = `
    local function emptied(t) for k in pairs(t) do t[k] = nil end return t end
    print(check(function() return emptied { a = 1, c = 2 } end, ${seed}, ${SMALL}))
    print(check(function() return emptied { ${fields} } end, ${seed}, { 90 }))
    print(check(function() return emptied { [0] = 0, [1] = 1 } end, ${seed}, { 3, 40 }))`;
  expect(await run(main)).toEqual(printed("96\n24\n48\n"));
});

test.concurrent("class instances", async () => {
  const main = `
    require "class"
    class "Registry" { limit = 7, describe = function(self) return self.limit end }
    local last
    print(check(function() last = Registry() return last end, ${seed}, ${SMALL}), last:describe())`;
  expect(await run(main)).toEqual(printed("96\t7\n"));
});

test.concurrent("JavaScript's objects", async () => {
  const main = `local check = require "model"\nreturn function(make) return check(make, ${seed}, { 3, 12 }) end`;
  const cwd = await built({ "src/model.lua": model, "src/main.lua": main });
  writeFiles(cwd, { "use.mjs": `import check from "./dist/main.js"; console.log(check(() => ({})));` });
  expect(await node(["use.mjs"], { cwd })).toEqual(printed("48\n"));
});
