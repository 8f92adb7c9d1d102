// Which parts of the runtime's own code the model finds a use for.
import { modelled } from "../support/lowered.js";

function used(lua) {
  const { usage } = modelled(lua).model.needs;
  return Object.keys(usage).filter((name) => usage[name]);
}

test("a program that prints uses none", () => {
  expect(used(`local point = { x = 1, 2 } print(point.x, point[1])`)).toEqual([]);
});

test.each([
  [`local t = {} t[tostring(1)] = 1`, ["dictionaries", "queues"]],
  [`local t = {} t[print] = 1`, ["dictionaries", "queues"]],
  [`local t = {} t[#t + 1] = 1`, ["queues"]],
  [`table.insert({}, 1)`, ["queues"]],
  [`local own = { a = 1 } return function(key) return own[key] end`, []],
  [`local shared = {} return { shared = shared, get = function(key) return shared[key] end }`, ["dictionaries"]],
  [`print(next({}))`, ["dictionaries", "traversal"]],
  [`while ... do end`, ["repetition"]],
  [`::again:: if ... then goto again end`, ["repetition"]],
  [`local function f(n) return n > 0 and 1 + f(n - 1) end f(3)`, ["repetition"]],
  [`_G["xp" .. "call"](print, print)`, ["messageHandlers"]],
  [`print(coroutine.isyieldable())`, ["coroutines"]],
  [`require "js"`, ["coroutines", "paths"]],
  [`class "A" {} class "B" extends "A" {}`, ["inheritance"]],
  [`class "A" { ["[]"] = function() end }`, ["instanceHandlers"]],
])("%s uses %j", (lua, names) => {
  expect(used(lua).sort()).toEqual(names);
});

test.each([
  [`package.preload.a = function() end require "a"`, "searchers"],
  [`class "A" {} print(getmetatable(A()))`, "classInsides"],
  [`class "A" {} print(A.__meta.parents)`, "classInsides"],
  [`setmetatable({}, { __mode = "k" })`, "lifetimes"],
])("%s uses %s", (lua, name) => {
  expect(used(lua)).toContain(name);
});

test("a program that the model cannot follow may use anything", () => {
  expect(modelled(`load(...)()`).model.needs.usage).toBeUndefined();
});
