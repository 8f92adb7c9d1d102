// What code does with a value whose type it takes for granted. `@` is the value.
import { hasIntegers } from "../probes.js";

const NUMBER_USES = [
  ...["@ + 1", "@ * 2", "@ - 0.5", "@ / 2", "@ % 3", "-@", "@ * @", "@ < 5", "@ >= 2.5", "@ == 2", '@ .. ""'],
  ...["math.floor(@)", "math.max(@, 1)", "math.abs(@)", "tostring(@)", "({ 10, 20, 30 })[@]", "@ and 1 or 2", "not @"],
  "(function() for i = @, 3 do return i end end)()",
  "(function() local sum = 0 for i = 1, 3 do sum = sum + @ end return sum end)()",
];
const INTEGER_USES = ["math.type(@)", "math.type(@ + 1)", "@ // 2", "@ & 3", "@ << 1", 'string.format("%d", @)'];

const TYPES = {
  integer: { values: ["1", "2", "3", "40", "-6"], uses: NUMBER_USES },
  float: { values: ["0.5", "1.0", "2.0", "-3.25"], uses: NUMBER_USES },
  string: {
    values: ['"a"', '"word"', '"12"'],
    uses: [
      '@ .. "!"',
      '"<" .. @ .. ">"',
      "#@",
      "@:upper()",
      "@:sub(2)",
      "@:byte(1, 2)",
      '@ < "m"',
      '@ == "10"',
      "@ or 1",
    ],
  },
  boolean: { values: ["true", "false"], uses: ["not @", '@ and "yes" or "no"', "@ or 5", "@ == true", "@ == nil"] },
  list: {
    values: ["{ 1, 2, 3 }", "{ 0.5 }"],
    uses: ["#@", "@[1]", "@[1] + 1", "@[#@]", "@.x", 'table.concat(@, ",")', "type(@)"],
  },
  record: { values: ["{ x = 1, y = 2.5 }"], uses: ["@.x", "@.x + @.y", "@.z", "@.z.w", "@ and @.y", "@.z or 4"] },
  function: {
    values: ["function(a) return a end", "function() return 1 end"],
    uses: ["@(1)", "@(2) + 1", "(@(3))", 'select("#", @(4))', "#{ @(5) }"],
  },
};

export const anyType = (random) => random.pick(["integer", "integer", "float", ...Object.keys(TYPES)]);

export const valueOf = (random, type) => random.pick(TYPES[type].values);

/** A list of expressions that use `place`. */
export function usesOf({ random, version }, type, place) {
  const { uses } = TYPES[type];
  const choices = uses === NUMBER_USES && hasIntegers(version) ? [...uses, ...INTEGER_USES] : uses;
  return random.several(1, 3, () => random.pick(choices).replaceAll("@", place)).join(", ");
}
