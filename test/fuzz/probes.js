// Values that a program does not expect, and ways to print what it made of them.
import { statement } from "./tree.js";

const OPERAND = `setmetatable({}, { __add = function() return 0.25 end, __mul = function() return "product" end, __concat = function() return 3 end, __lt = function() return 1 end, __le = function() end, __len = function() return 2.0 end, __call = function() return 1, 2 end })`;
const ODD_VALUES = [
  ...["nil", "nil", "false", "true", "0", "7", "2.0", "2.0", "0.5", "1e300", "9007199254740993", "9223372036854775807"],
  ...['"10"', '"2.5"', '"abc"', '""', "{}", "{ 4, 5.0, x = 1 }", "function() end", OPERAND],
];

export const oddValue = (random) => random.pick(ODD_VALUES);

/** Values that cross the border unchanged, as JavaScript and as Lua write them. */
export const oddScriptValue = (random) =>
  random.pick([
    ["undefined", "nil"],
    ["null", "nil"],
    ["[1, 2]", "{ 1, 2 }"],
    ["{ x: 1, y: 0.5 }", "{ x = 1, y = 0.5 }"],
    ["9007199254740993n", "9007199254740993"],
    ...["false", "0", "3", "0.5", "1e300", '"10"', '"abc"'].map((same) => [same, same]),
  ]);

/** What follows the parameters of a function that is put in another's place. */
export const oddEnding = (random) =>
  random.pick([
    "end",
    "return end",
    "return nil end",
    "return 2.0, 3 end",
    'return nil, "why", 3 end',
    'error("refused") end',
    ...random.several(4, 4, () => `return ${oddValue(random)} end`),
  ]);

/** Prints the results of `body`, which shows how many there are, or its error. */
export const probe = (body) => statement`print(pcall(function() ${body} end))`;

/** Likewise in a coroutine, with all that it yields. */
export const probeYielding = (body) =>
  statement`do local co = coroutine.create(function() ${body} end) for i = 1, 12 do print(coroutine.resume(co, i)) if coroutine.status(co) == "dead" then break end end end`;

export const hasIntegers = (version) => version >= "5.3";
