import { readFileSync } from "node:fs";
import { checkCodes } from "../../src/checks";
import { renderText } from "../../src/diagnostics";
import { check, lava } from "./support.js";

const entity = lava('class "Entity"', "function Initialize(self) end function Damage(self) end", "hp = 1, bag = { 1 }");
const child = (body, members) => ({
  "Entity.lua": entity,
  "a.lua": lava('class "A" : extends "Entity"', body, members),
});
const loud = lava('mixin "Loud"', "function Shout(self) end", "volume = 1, tags = {}");
const mixed = (body, members) => ({ "Loud.lua": loud, "a.lua": lava('abstract "A" : mixin "Loud"', body, members) });
const shape = lava('interface "Shape"', "function Area(self) end");
const heir = (clause) => lava(`abstract "B" : extends "A" ${clause}`, "");
const lavaMain = (code) => `local lava = require "lava"\n${code}`;

// Each row: the code, the program, the marked text, and part of the rendered diagnostic.
const faults = [
  [
    "missing-parent",
    { "Entity.lua": entity, "a.lua": lava('class "A" : extends "Entty"') },
    '"Entty"',
    "did you mean `Entity`?",
  ],
  [
    "missing-parent",
    { "Entity.lua": entity, "a.lua": lava('class "A" : namespace "n" : extends "Entity"') },
    '"Entity"',
    ': from "_G"',
  ],
  ["missing-parent", { "a.lua": "class 'Base' {} class 'B' extends 'Bse' {}" }, "'Bse'", "did you mean `Base`?"],
  ["missing-parent", { "a.lua": "class 'B' extends 'A' {} class 'A' {}" }, "'A'", "declare `A` first"],
  [
    "missing-parent",
    { ...child(""), "main.lua": lavaMain('lava.loadClass "a.lua" lava.loadClass "Entity.lua"') },
    '"Entity"',
    "load `Entity` first",
  ],
  [
    "missing-interface",
    { "s.lua": shape, "a.lua": lava('class "A" : implements "Shap"') },
    '"Shap"',
    "did you mean `Shape`?",
  ],
  [
    "missing-mixin",
    { "m.lua": lava('mixin "M" : namespace "n"', ""), "a.lua": lava('class "A" : namespace "n" : mixin "M"') },
    '"M"',
    ': from "n"',
  ],
  ["final-parent", { "a.lua": lava('class "A" : final()'), "b.lua": heir("") }, '"A"', "a.lua:1:4: note"],
  ["cyclic-parent", { "a.lua": lava('class "A" : extends "A"') }, '"A"', "extends itself"],
  [
    "redundant-base",
    { "a.lua": "class 'A' {} class 'B' extends 'A' {} class 'C' extends ('A', 'B') {}" },
    "'A'",
    "already a base of `B`",
  ],
  ["redundant-base", { "a.lua": "class 'A' {} class 'C' extends (A, 'A') {}" }, "'A'", "listed twice"],
  [
    "non-class-parent",
    { "s.lua": shape, "a.lua": lava('class "A" : extends "Shape"') },
    '"Shape"',
    'implements "Shape"',
  ],
  ["invalid-clause", { "a.lua": lava('interface "A" : final()', "") }, "final()", "an interface cannot"],
  [
    "repeated-interface",
    {
      "s.lua": shape,
      "a.lua": lava('abstract "A" : implements "Shape"', "function Area() end"),
      "b.lua": heir(': implements "Shape"'),
    },
    '"Shape"',
    "from `A`",
  ],
  [
    "repeated-mixin",
    { ...mixed(""), "b.lua": heir(""), "c.lua": lava('class "C" : extends "B" : mixin "Loud"') },
    '"Loud"',
    "from `A`",
  ],
  [
    "repeated-mixin",
    { "l.lua": loud, "a.lua": lava('class "A" : mixin "Loud" : mixin "Loud"') },
    '"Loud"',
    "already has",
  ],
  [
    "ambiguous-mixin",
    {
      "l.lua": loud,
      "m.lua": lava('mixin "Loud" : namespace "n"', ""),
      "a.lua": lava('class "A" : namespace "n" : mixin "Loud"'),
    },
    '"Loud"',
    "not `n.Loud`",
  ],
  [
    "unimplemented-method",
    { "s.lua": shape, "a.lua": lava('abstract "A" : implements "Shape"', "function area(self) end") },
    '"Shape"',
    "is `area` a misspelling",
  ],
  ["mixin-conflict", mixed("function Shout(self) end"), "Shout", "Loud.lua:3:12: note"],
  ["mixin-conflict", mixed("", "volume = 2"), "volume", "the member `volume`"],
  ["member-conflict", child("function hp(self) end"), "hp", "Entity.lua:2:5: note"],
  [
    "member-conflict",
    { "a.lua": lava('abstract "A"', 'getter "X->x"', "GetX = 1") },
    'getter "X->x"',
    "both a method and a member",
  ],
  ["merged-member", child("", "bag = { 9 }"), "bag", "the parent's values win"],
  ["merged-member", mixed("", "tags = {}"), "tags", "the mixin's values win"],
  ["ignored-metamethod", { "a.lua": lava('mixin "A"', "function __len(self) end") }, "__len", "not mixed in"],
  [
    "missing-constructor",
    { "a.lua": lava('class "A"', "function Initialise(self) end") },
    'class "A"',
    "rename `Initialise`",
  ],
  [
    "missing-constructor",
    { "a.lua": lava('class "A"', ""), "b.lua": heir(""), "main.lua": "A:New()" },
    'class "A"',
    "main.lua:1:1: note",
  ],
  ["missing-super-method", child("function Hit(self) super.Damge(self) end"), "super.Damge", "did you mean `Damage`?"],
  [
    "missing-super-method",
    { "a.lua": lava('class "A"', "function Initialize(self) super.Initialize(self) end") },
    "super.Initialize",
    "has no parent",
  ],
  [
    "not-instantiable",
    { "a.lua": lava('abstract "A" : namespace "n"', ""), "main.lua": "local A = n.A\nA:New()" },
    "A:New",
    "an abstract class",
  ],
  ["instance-in-members", child("", "parts = { Entity:New() }"), "Entity:New", "create it in `Initialize`"],
  ["malformed-accessor", child('accessor "Name-name"'), '"Name-name"', '"Name->name"'],
  ["repeated-block", child("shared_block {} shared_block { a = 1 }"), "shared_block { a = 1 }", "the first is here"],
  ["late-shared-block", child("function Late(self) shared_block {} end"), "shared_block", "not in a method"],
  [
    "reserved-field",
    { "a.lua": "class 'A' { constructor = function() end, __index = {} }" },
    "__index",
    "keeps the field",
  ],
  ["two-classes", { "a.lua": `${lava('class "A"')}\n${lava('class "B"')}` }, 'class "B"', "a.lua:1:4: note"],
  ["duplicate-class", { "a.lua": entity, "b.lua": entity }, 'class "Entity"', "a.lua:1:4: note"],
  [
    "duplicate-class",
    { "a.lua": "class 'A' {} print(1)", "main.lua": "import 'a' class 'A' {}" },
    "class 'A'",
    "declared twice",
  ],
  [
    "duplicate-class",
    { "a.lua": entity, "main.lua": lavaMain('Entity = 1 lava.loadClass "a.lua"') },
    'class "Entity"',
    "taken by a variable",
  ],
  ["duplicate-class", { "a.lua": "class 'Object' {}" }, "class 'Object'", "built-in"],
  ["duplicate-class", { "a.lua": "class 'A' {} pcall(function() class('A') {} end)" }, "class('A')", "declared twice"],
  [
    "missing-parent",
    { "main.lua": "for k, v in pairs(lava) do _G[k] = v end", "a.lua": lava('class "A" : extends "B"') },
    '"B"',
    "not declared",
  ],
  ["invalid-name", { "a.lua": "class 'my_list' {}" }, "class 'my_list'", "`myList`"],
  ["invalid-name", { "a.lua": "namespace 'a.1b' {}" }, "namespace 'a.1b'", "namespace name"],
  ["nested-namespace", { "a.lua": "namespace 'a' { namespace 'b' {} }" }, "namespace 'b'", '"a.b"'],
  ["missing-file", { "lib/util.lua": "", "main.lua": 'require "lib.utl"' }, '"lib.utl"', "did you mean `lib.util`?"],
  ["missing-file", { "lib/util.lua": "", "main.lua": 'require "util"' }, '"util"', "did you mean `lib.util`?"],
  ["missing-file", { "a.lua": entity, "main.lua": lavaMain('lava.loadClass "a"') }, '"a"', "did you mean `a.lua`?"],
  ["missing-file", { "src/shapes/A.lua": "", "main.lua": 'import "shape.*"' }, '"shape.*"', "did you mean `shapes.*`?"],
  ["path-case", { "Util.lua": "", "main.lua": 'require "util"' }, '"util"', "Util.lua"],
  ["older-lua-global", { "main.lua": "print(unpack {}, unpack {})" }, "unpack", "--lua 5.1"],
  ["older-lua-global", { "main.lua": "print(bit32.band(1))" }, "bit32", "--lua 5.2"],
  ["unsupported-call", { "main.lua": 'pcall(debug.sethook, print, "l")' }, "debug.sethook", "setting a hook"],
  ["plain-table", { "main.lua": "local Dog = {} function Dog:bark() end" }, "Dog", "stays a plain table"],
];

test.each(faults)("%s (%#)", (code, program, marked, phrase) => {
  const diagnostics = check(program, { explainClasses: code === "plain-table" });
  expect(diagnostics.map((diagnostic) => diagnostic.code)).toEqual([code]);
  const [{ excerpt, range, severity }] = diagnostics;
  expect(excerpt.text.slice(range.start.column - 1, range.end.column - 1)).toBe(marked);
  expect(severity).toBe("warning");
  expect(renderText(diagnostics[0])).toContain(phrase);
});

test("each class in a cycle is reported", () => {
  const program = { "a.lua": lava('class "A" : extends "B"'), "b.lua": heir("") };
  expect(check(program).map(({ code, file }) => `${file} ${code}`)).toEqual([
    "a.lua cyclic-parent",
    "b.lua cyclic-parent",
  ]);
});

test("every code has a test and is documented", () => {
  expect(new Set(faults.map(([code]) => code))).toEqual(new Set(checkCodes));
  const page = readFileSync("docs/diagnostics.md", "utf8");
  expect(checkCodes.filter((code) => !page.includes(`| \`${code}\``))).toEqual([]);
});

test.each([
  ['require "x" -- luaclassc-ignore', 0],
  ['-- luaclassc-ignore missing-file: the host has it\nrequire "x"', 0],
  ['require "x"\nrequire "y"\n-- luaclassc-ignore-file path-case, missing-file', 0],
  ['-- luaclassc-ignore missing-parent\ndo class "A"\n  : extends "B" {} end', 0],
  ['-- luaclassc-ignore missing-parent\nrequire "x"', 1],
  ['require "x" -- luaclassc-ignore\nrequire "y"', 1],
  ['require "x" print "-- luaclassc-ignore"', 1],
])("silencing in %j leaves %i", (text, count) => {
  expect(check({ "main.lua": text })).toHaveLength(count);
});
