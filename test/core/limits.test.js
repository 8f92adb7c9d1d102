import { maxNesting, maxSourceBytes } from "../../src/frontend/parse";
import { bin, buildAndRun, node, scratch } from "../support/cli.js";
import { lowered } from "../support/lowered.js";

const times = (count, make, separator = "\n") => Array.from({ length: count }, (_, i) => make(i)).join(separator);

const compiledSize = (text) => lowered(text).replace(/^ +/gm, "").length;

const nestedClosures = (depth) =>
  `local f = ${times(depth, (i) => `function(step) step(${i}) return `, "")}"bottom"${" end".repeat(depth)}
  print(coroutine.wrap(function() while type(f) == "function" do f = f(coroutine.running) end return f end)())`;

const row = (i) => `{ id = ${i}, name = "item number ${i}", tags = { "a", "b" }, weight = ${i}.5 },`;

test.each([
  ["a 10 MB data table", `local t = {\n${times(130_000, row)}\n} print(#t, t[130000].weight)`, "130000\t129999.5"],
  [
    "large tables of each form, with code and comments among their data",
    `local function f(...) return ... end
    local list = { ${times(30_000, (i) => (i % 1000 === 1 ? `f(${i}), -${i}.0, f(0),` : `{ -- row\n [${i}] = "*/" },`))} f(7, 8) }
    local named = { ${times(30_000, (i) => `${i % 7 === 0 ? "-- note\n" : ""}k${i} = ${i % 999 === 0 ? "f(1)" : `{ x = ${i}.0 }`},`)} }
    local keyed = { ${times(30_000, (i) => `[${i * 2}] = ${i % 999 === 0 ? "f(1)" : `"v${i}"`},`)} }
    print(#list, list[1][0], list[3], list[#list], named.k29999.x, named.k999, keyed[59998], keyed[0])`,
    "30062\t*/\t-1.0\t8\t29999.0\t1\tv29999\t1",
  ],
  ["a 20,000-term sum", `local function f(x) return ${times(20_000, () => "x", " + ")} end print(f(2))`, "40000"],
  [
    "a 20,000-term condition",
    `local function f(x) if ${times(20_000, (i) => `x == ${i}`, " or ")} then return "found" end end print(f(19999))`,
    "found",
  ],
  [
    "a 20,000-call chain",
    `local o = { n = 0 } function o:up() self.n = self.n + 1 return self end print(o${":up()".repeat(20_000)}.n)`,
    "20000",
  ],
  [
    "a 5,000-branch elseif chain",
    `local function f(x) ${times(5000, (i) => `if x == ${i} then return ${i * 2}`, " else")} end end print(f(4999))`,
    "9998",
  ],
  ["100 nested closures beside a coroutine", nestedClosures(100), "bottom"],
  [
    "2,000 classes",
    `${times(2000, (i) => `class "C${i}" { id = function(self) return ${i} end }`)}\nprint(C1999():id())`,
    "1999",
  ],
  [
    "a chain of 200 parents",
    `class "C0" { root = function(self) return "root" end }\n${times(200, (i) => `class "C${i + 1}" extends "C${i}" {}`)}\nprint(C200():root(), C200():instanceof(C0))`,
    "root\ttrue",
  ],
  [
    "blocks at the nesting limit",
    `${"do ".repeat(maxNesting - 5)}print("deep")${" end".repeat(maxNesting - 5)}`,
    "deep",
  ],
  [
    "functions nested as deep as Lua allows",
    `print((${"function() return ".repeat(190)}1${" end".repeat(190)}) ~= nil)`,
    "true",
  ],
])("compiles and runs %s", async (_, source, printed) => {
  expect(await buildAndRun({ "src/main.lua": source })).toEqual({ code: 0, stdout: `${printed}\n`, stderr: "" });
});

test("a 10 MB table of short records compiles under a 512 MB heap", async () => {
  const record = (i) => `{id=${i},name="item${i}",w=${i}.5,tags={"a","b"}},`;
  const cwd = scratch({ "main.lua": `local t = {\n${times(185_000, record)}\n} print(#t)` });
  await node(["--max-old-space-size=512", bin, "build", "main.lua", "-o", "dist"], { cwd });
  expect(await node(["dist/main.js"], { cwd })).toMatchObject({ code: 0, stdout: "185000\n" });
});

test("output grows in step with the nesting of closures that may yield", () => {
  expect(compiledSize(nestedClosures(100))).toBeLessThan(2.1 * compiledSize(nestedClosures(50)));
});

test.each([
  ["nesting", `\nx = ${"(".repeat(100_000)}1${")".repeat(100_000)}`, /main\.lua:2:\d+: error/],
  ["size", `x = 1\n${"-- padding\n".repeat(maxSourceBytes / 10)}`, /main\.lua.*error/],
  ["tokens", `x = {\n${"1,2,3,4,5,\n".repeat(1_000_000)}}`, /main\.lua:\d{6}:\d+: error[^]*max-old-space-size=2048/],
])("refuses a file past the limit on %s, under a 512 MB heap", async (_, source, message) => {
  const cwd = scratch({ "main.lua": source });
  const { code, stderr } = await node(["--max-old-space-size=512", bin, "build", "main.lua", "-o", "dist"], { cwd });
  expect(code).toBe(1);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/internal-error|\n\s+at /);
});
