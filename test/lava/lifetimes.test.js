import { analyse } from "../../src/compile.ts";
import { lavaSetup } from "../../src/frontend/classes/lava/setup.ts";
import { Source } from "../../src/frontend/source.ts";
import { built, node } from "../support/cli.js";

const point = (body) => `do class "Point" { x = 0 } function Initialize(self, x) self.x = x end ${body} end`;

function stepsFor(body) {
  const { summary } = analyse(new Source("Point.lua", point(body)), { version: "5.4" });
  const steps = lavaSetup(summary, { loadsUnseen: false, isOpen: false, sharesByInstance: false });
  return Object.fromEntries(steps.map(([name, ...args]) => [name, args]));
}

test("a program that cannot observe lifetimes starts no collector", () => {
  expect(stepsFor("")).toEqual({});
  expect(stepsFor("shared_block {}")).not.toHaveProperty("openMemory");
  expect(stepsFor("function OnRemove(self) end")).toHaveProperty("openMemory");
});

test.each([
  ["this:GetInstances()", ["Point"]],
  ["local P = geometry.Point lava.removeClass(P)", ["Point"]],
  ["Alias:GetInstances()", []],
  ["local function list(class) return class:GetInstances() end", []],
  ["pcall(Point.GetInstances, Point)", []],
])("%s lists the instances of %j, where none means all", (body, names) => {
  expect(stepsFor(body).openLavaListing).toEqual(names);
});

test.each([
  ["untracked", "shared_block {}", 3e6],
  ["listed", "function this.All() return this:GetInstances() end", 1e6],
  ["finalized", "function __GC(self) end", 4e5],
])(
  "short-lived %s instances are collected",
  async (_, body, count) => {
    const main = `lava.loadClass "Point.lua"
      local peak = 0
      for i = 1, ${count} do
        Point:New(i)
        if i % 50000 == 0 then peak = math.max(peak, collectgarbage "count") end
      end
      print(peak < 100 * 1024)`;
    const cwd = await built({ "src/Point.lua": point(body), "src/main.lua": main });
    expect(await node(["dist/main.js"], { cwd })).toEqual({ code: 0, stdout: "true\n", stderr: "" });
  },
  120_000,
);
