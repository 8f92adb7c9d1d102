import { allInstallers, installersFor } from "../../src/libraries.ts";

const installers = (globalsRead, names = [], version = "5.4") => installersFor({ globalsRead, names }, version);

test("a program that only prints installs only the base functions", () => {
  expect(installers(["print"], ["io", "name"])).toEqual(["openBase"]);
});

test("a library is reached by its global, by require, or by a method's name", () => {
  expect(installers(["os"])).toEqual(["openBase", "openOs"]);
  expect(installers(["require"], ["io"])).toEqual(["openBase", "openRequire", "openIo"]);
  expect(installers([], ["upper"])).toEqual(["openBase", "openString"]);
});

test("each version has its own libraries", () => {
  expect(installers(["bit", "bit32", "utf8"], [], "jit")).toEqual(["openBase", "openBit"]);
  expect(installers(["bit", "bit32", "utf8"], [], "5.2")).toEqual(["openBase", "openBit32"]);
});

test.each([
  [["_G"], []],
  [["_ENV"], []],
  [["package"], ["loaded"]],
  [["require"], ["_G"]],
])("reading %j with the names %j can reach everything", (globalsRead, names) => {
  expect(installers(globalsRead, names)).toEqual(allInstallers("5.4"));
});
