// Correct programs, and programs whose sources cannot tell.
import { check, lava } from "./support.js";

const base = lava('class "Base"');
const child = (body, members) => lava('class "A" : extends "Base"', body, members);
const shape = lava('interface "Shape"', "function GetArea(self) end");

test.each(
  Object.entries({
    "a parent with a computed name": {
      "a.lua": "class 'B' extends 'A1' {}",
      "b.lua": "for i = 1, 2 do class('A' .. i) {} end",
    },
    "a parent made by load": { "a.lua": "load[[class 'A' {}]]() class 'B' extends 'A' {}" },
    "a parent under an alias": {
      "b.lua": base,
      "main.lua": "Alias = Base",
      "a.lua": lava('class "A" : extends "Alias"'),
    },
    "a namespace that comes from elsewhere": {
      "main.lua": "ui = host.ui",
      "a.lua": lava('class "A" : extends "B" : from "ui"'),
    },
    "a short parent name in a namespace": { "a.lua": "namespace 'n' { class 'A' {} class 'B' extends 'A' {} }" },
    "a class that only holds functions": { "a.lua": lava('class "Text"', "function this.Trim(text) end") },
    "an abstract class with a New of its own": {
      "a.lua": lava('abstract "Shape"', "function this:New() end"),
      "main.lua": "Shape:New()",
    },
    "keywords of the program's own that it copies to the globals": {
      "words.lua": "local M = {} function M.class() end function M.import() end return M",
      "main.lua": "for name, f in pairs(require 'words') do _G[name] = f end",
      "a.lua": "import 'elsewhere' class 'my_class' {}",
    },
    "a built-in parent": { "a.lua": "class 'A' extends 'Object' {}" },
    "a diamond": {
      "a.lua": "class 'A' {} class 'B' extends 'A' {} class 'C' extends 'A' {} class 'D' extends ('B', 'C') {}",
    },
    "an interface met by an accessor, a mixin or a parent": {
      "s.lua": shape,
      "a.lua": lava('abstract "A" : implements "Shape"', 'getter "Area->area"'),
      "m.lua": lava('mixin "M"', "function GetArea(self) end"),
      "b.lua": lava('abstract "B" : implements "Shape" : mixin "M"', ""),
      "c.lua": lava('abstract "C" : mixin "M"', ""),
      "d.lua": lava('abstract "D" : extends "C" : implements "Shape"', "function F(self) super.GetArea(self) end"),
    },
    "methods added in a loop": {
      "s.lua": shape,
      "a.lua": lava('class "A" : implements "Shape"', "for k, f in pairs(t) do this.methods[k] = f end"),
    },
    "methods added from outside": {
      "b.lua": base,
      "main.lua": "Base.methods.Extra = print",
      "a.lua": child("function F(self) super.Extra(self) end"),
    },
    "a tested super method": {
      "b.lua": base,
      "a.lua": child("function F(self) if super.F then super.F(self) end end"),
    },
    "a parent that leaves the constructor to its child": { "b.lua": lava('class "Base"', ""), "a.lua": child() },
    "a nil member named like a method": { "a.lua": lava('abstract "A"', "function f(self) end", "f = nil") },
    "an instance made by a member function": {
      "b.lua": base,
      "a.lua": child("", "make = function() return Base:New() end"),
    },
    "an empty table member declared again": {
      "b.lua": lava('abstract "Base"', "", "t = {}"),
      "a.lua": child(undefined, "t = { 1 }"),
    },
    "two programs with the same class": { "one.lua": "class 'A' {} print(A())", "two.lua": "class 'A' {} print(A())" },
    "two alternatives": {
      "a.lua": base,
      "b.lua": base,
      "main.lua": 'if x then lava.loadClass "a.lua" else lava.loadClass "b.lua" end',
    },
    "a class deleted and declared again": { "a.lua": "class 'A' {} Type.delete 'A' class 'A' {}" },
    "a class deleted with its parent": { "a.lua": "class 'A' {} class 'B' extends 'A' {} Type.delete(A) class 'B' {}" },
    "a file written at run time": { "a.lua": 'io.open("made.lua", "w"):close() require "made"' },
    "a parent stored under a computed key": {
      "main.lua": "for k, v in pairs { Base = x } do _G[k] = v end",
      "a.lua": child(),
    },
    "a name freed before the class loads": { "b.lua": base, "main.lua": 'Base = 1 Base = nil lava.loadClass "b.lua"' },
    "the program's own class function": {
      "oop.lua": "function class(name) return print end",
      "a.lua": "class 'my_list' {} class 'my_list' {}",
    },
    "the program's own import function": { "a.lua": "function import(name) end", "b.lua": "import 'nothing'" },
    "optional modules": {
      "a.lua": 'pcall(require, "lfs") pcall(function() require "socket" end) if windows then require "winapi" end',
    },
    "modules without files": { "a.lua": 'package.preload.x = print require "x" require "string" require "js"' },
    "a changed search path": { "a.lua": 'package.path = "../?.lua" require "x"' },
    "paths from the source folder or above it": {
      "lib/a/init.lua": "",
      "b.lua": base,
      "main.lua": 'require "lib.a" require "project.b" lava.loadClass ".\\\\b.lua"',
    },
    "a base path": { "game/ui/A.lua": "", "main.lua": 'Type.setBasePath "game" import "ui.A" import "ui.*"' },
    "portable code": {
      "a.lua": "local unpack = table.unpack or unpack if setfenv then setfenv(1, getfenv()) end",
      "b.lua": 'if _VERSION == "Lua 5.1" then return loadstring "" end',
      "c.lua": "local newproxy = newproxy return newproxy and newproxy()",
    },
    "an old global that the program defines": { "compat.lua": "_G.unpack = table.unpack", "a.lua": "unpack {}" },
  }),
)("nothing is said of %s", (_, program) => {
  expect(check(program)).toEqual([]);
});

test("nothing is said of a parent whose file does not parse", () => {
  expect(check({ "b.lua": `${base} end`, "a.lua": child() }, { unanalysed: ["b.lua"] })).toEqual([]);
});

test("nothing is said of a global that the version has", () => {
  expect(check({ "a.lua": "setfenv(1, {}) bit.band(1)" }, { version: "jit" })).toEqual([]);
});

test("nothing is said of a mapped module, or of a file outside the build", () => {
  const options = { modules: ["lodash"], exists: (path) => path === "/project/extra.lua" };
  expect(check({ "a.lua": 'require "lodash" require "extra"' }, options)).toEqual([]);
});
