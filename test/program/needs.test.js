// What the model says a program can reach, which decides how much of the runtime it is given.
import { installersFor } from "../../src/standard/functions.ts";
import { modelled } from "../support/lowered.js";

const installers = (lua, version = "5.4") => installersFor(version, modelled(lua, { version }).model.needs.reached);

test("a program that only prints installs only the base functions", () => {
  expect(installers(`print("io", { os = 1 })`)).toEqual(["openBase"]);
});

test.each([
  ["print(os.time())", "openOs"],
  [`print(require("io").read())`, "openIo"],
  [`print(("a"):upper())`, "openString"],
  [`local function get(t, k) return t[k] end print(get(_G, "utf8").char(65))`, "openUtf8"],
])("%s installs %s", (lua, installer) => {
  expect(installers(lua)).toContain(installer);
  expect(installers(lua)).not.toContain("openMath");
});

test("each version has its own libraries", () => {
  expect(installers("print(bit, bit32, utf8)", "jit")).toEqual(["openBase", "openBit"]);
  expect(installers("print(bit, bit32, utf8)", "5.2")).toEqual(["openBase", "openBit32"]);
});

test.each(["for _, each in pairs(_G) do print(each[...]) end", "print(_ENV[...][...])", "load(...)()"])(
  "%s can reach every library",
  (lua) => expect(installers(lua)).toEqual(expect.arrayContaining(["openMath", "openIo", "openOs", "openUtf8"])),
);
