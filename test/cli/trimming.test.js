import { join } from "node:path";
import { buildAndRun, built, node, readFiles } from "../support/cli.js";

test("the runtime holds only the library functions that the program names", async () => {
  const cwd = await built({ "src/main.lua": `local m = math; print(m.floor(1.5), ("a"):upper(), table.concat({}))` });
  const runtime = readFiles(join(cwd, "dist"))["luaclassc.runtime.js"];
  const kept = (names) => names.split(" ").filter((name) => runtime.includes(`  $${name}(`));
  expect(kept("floor ceil random upper lower gsub format concat sort")).toEqual(["floor", "upper", "concat"]);
});

test.each([
  [`print(math["fl" .. "oor"](1.5), math["ran" .. "dom"](1))`, "1\t1"],
  [`local t = table; local u = t; print(type(u["so" .. "rt"]))`, "function"],
  [`local n = 0; for _ in pairs(string) do n = n + 1 end; print(n)`, "17"],
  [`local m = require "math"; print(m["ab" .. "s"](-1))`, "1"],
  [`local mt = getmetatable(""); print(mt.__index["re" .. "p"]("a", 2), mt.__add("1", 2))`, "aa\t3"],
  [`function string:shout() return self:upper() end; print(("a"):shout(), "1" + 2, "1.5" * 2)`, "A\t3\t3.0"],
  [`string.dump = nil; local key = "dump"; print(string.dump, ("a")[key])`, "nil\tnil"],
  [`print(math.mod(5, 3), string.gfind("ab", ".")(), unpack({ 1 }))`, "2\ta\t1", "5.1"],
])("%s finds its functions", async (code, output, version = "5.4") => {
  const result = await buildAndRun({ "src/main.lua": code }, { flags: ["--lua", version] });
  expect(result).toMatchObject({ stdout: `${output}\n`, stderr: "" });
});

test("a string that is indexed by a computed key has all its functions", async () => {
  const code = `local function get(owner, key) return owner[key] end
    local function pick(...) return ("a")[...] end
    print(get("a", "nothing"), get("a", 1), get("a", ("lo"):rep(1) .. "wer")("B"), type(pick("re" .. "p")))`;
  expect((await buildAndRun({ "src/main.lua": code })).stdout).toBe("nil\tnil\tb\tfunction\n");
});

test("a string from JavaScript says when the function that it is asked for was left out", async () => {
  const cwd = await built({
    "src/get.lua": "return function(owner, key) return type(owner[key]) end",
    "use.mjs": `import get from "./dist/get.js"; console.log(get("a", "nothing")); get("a", "lower");`,
  });
  const { stdout, stderr } = await node(["use.mjs"], { cwd });
  expect(stdout).toBe("nil\n");
  expect(stderr).toMatch(/string\.lower was left out of the build/);
});
