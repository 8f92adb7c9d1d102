// Lua values that go to JavaScript and come back.
import { expression, SCALARS } from "./programs/expressions.js";
import { topScope } from "./programs/index.js";
import { declaration, statements } from "./programs/statements.js";
import { block, statement, text } from "./tree.js";

// A JavaScript number does not say whether it was an integer, so numbers are compared by value.
const CHECKS = `local across, through = require("host").across, require("host").through
local function check(value)
  local back, inside, result = across(value), across({ value })[1], through(function(x) return x end, value)
  print(type(back), rawequal(back, value), rawequal(inside, value), rawequal(result, value))
  if math.type(value) == "integer" then print(back, inside, result) end
  if math.type(value) == "float" then print(string.format("%a", back), 1 / back) end
  if type(value) == "string" then print(string.format("%q", back)) end
end`;

const HOST = `// lua: local host = {}
export const across = (value) => value; // lua: function host.across(value) return value end
export const through = (f, value) => f(value); // lua: function host.through(f, value) return f(value) end
// lua: return host`;

export function generateBorderProgram(seed) {
  const scope = topScope(seed, ({ attacks }) => !attacks);
  const { random } = scope;
  const bytes = () =>
    random.several(0, 6, () =>
      random.pick([
        random.between(0, 255),
        "0xc3, 0xab",
        "0xed, 0xb2, 0x80",
        "0xf0, 0x9f, 0x98, 0x80",
        "0xef, 0xbb, 0xbf",
      ]),
    );
  const value = () =>
    random.weighted([
      [6, () => expression(scope, random.pick([...SCALARS, "list", "record"]))],
      [3, () => `string.char(${bytes().join(", ")})`],
      [
        1,
        () =>
          random.pick([
            "print",
            "function() end",
            "coroutine.create(print)",
            "{}",
            "setmetatable({}, { __index = print })",
          ]),
      ],
    ])();
  const opening = [...random.several(1, 3, () => declaration(scope)), ...statements(scope, 2)];
  return {
    "main.lua": block([statement`${CHECKS}`, opening, random.several(4, 8, () => statement`check((${value()}))`)]),
    "host.js": block([text`${HOST}`]),
  };
}
