import { check } from "../checks/support.js";

test.each([
  ["local A = {} A = {} function A:f() end", "more than once"],
  ["local A = {} function A:f() end", "neither makes instances"],
  ["function make() local A = {} A.__index = A return A end", "top level"],
])("%s is explained only on request", (text, phrase) => {
  expect(check({ "a.lua": text })).toEqual([]);
  expect(check({ "a.lua": text }, { explainClasses: true })).toMatchObject([
    { code: "plain-table", message: expect.stringContaining(phrase) },
  ]);
});

test("a class needs no explanation", () => {
  expect(check({ "a.lua": "local A = {} A.__index = A function A:f() end" }, { explainClasses: true })).toEqual([]);
});
