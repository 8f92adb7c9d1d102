import { SET_UP } from "../../src/program/setup.ts";
import { built, node } from "../support/cli.js";
import { modelled } from "../support/lowered.js";

const point = (body) => `do class "Point" { x = 0 } function Initialize(self, x) self.x = x end ${body} end`;

function stepsFor(body) {
  const steps = SET_UP.lava.steps(modelled(point(body)).model.needs, {});
  return Object.fromEntries(steps.map(([name, ...args]) => [name, args]));
}

test("a program that cannot observe lifetimes starts no collector", () => {
  expect(stepsFor("")).toEqual({});
  expect(stepsFor("shared_block {}")).not.toHaveProperty("openMemory");
  expect(stepsFor("function OnRemove(self) end")).toHaveProperty("openMemory");
});

test.each([
  "this:GetInstances()",
  "local P = this lava.removeClass(P)",
  "local function list(class) return class:GetInstances() end list(this)",
  "pcall(this.GetInstances, this)",
])("%s lists the instances of that class", (body) => {
  expect(stepsFor(body).openLavaListing).toEqual(["Point"]);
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
