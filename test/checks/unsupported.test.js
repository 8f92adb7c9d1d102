import { check } from "./support.js";

const codesOf = (text) => check({ "main.lua": text }).map(({ code }) => code);

test.each([
  `pcall(debug.sethook, print, "l")`,
  `local hook = require("debug").sethook; hook(print, "", 100)`,
  `print(debug.getlocal(1, 1))`,
  `return function(level, i) local name, value = debug.getlocal(level, i) end`,
  `local ok, name, value = pcall(debug.getlocal, 2, 1)`,
  `debug.setlocal(1, 1, 0)`,
  `print(debug.getinfo(print, "SL"))`,
  `package.loadlib("a.so", "open")`,
  `local lfs = require "lfs"; lfs.lock(io.stdout, "w")`,
])("%s gets a warning", (text) => expect(codesOf(text)).toEqual(["unsupported-call"]));

test.each([
  `debug.sethook()`,
  `if not pcall(debug.getlocal, 4, 1) then print "main" end`,
  `return function(f) return debug.getlocal(f, 1) end`,
  `print(debug.getinfo(1, "Sfu"))`,
  `local debug = { sethook = print }; debug.sethook(print, "l")`,
  `require "lfs"; require "system"; require "term"`,
])("%s gets none", (text) => expect(codesOf(text)).toEqual([]));
