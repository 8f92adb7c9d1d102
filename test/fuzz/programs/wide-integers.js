// Expressions that are computed as one bigint, run on integers of every size and then on other values.
import { binary, block, commas, literal, statement, typed, unary } from "../tree.js";

const INTEGERS = `0 1 -1 255 -7 0xffffffff 0x100000000 0x1fffffffffffff 0x20000000000000 -0x20000000000000
  0x7fffffffffffffff 0x8000000000000000 0x9e3779b97f4a7c15 0x100000001b3`.split(/\s+/);
const OTHERS = ["2.0", "0.5", "-0.0", "2^53", "2^63", '"3"', "nil", "object"];
const BYTES = ["word:byte(i)", "word:byte(i - 1)", "string.byte(word, i + 1)", "byte(word, (b & 3) + 1)"];
// The judge is a 32-bit build, which keeps only the low half of a position in a string. Both are past the end.
const HANDLED = "0x1000000000000400";
const EVENTS = ["add", "sub", "mul", "band", "bor", "bxor", "shl", "shr", "bnot"];

/** With `isPlain`, it has no remainder and no constant shift beyond the word. */
function formula(random, operands, depth, isPlain = false) {
  if (depth <= 0) return typed("number")`(${random.pick(random.chance(0.75) ? operands : INTEGERS)})`;
  const operand = () => formula(random, operands, random.between(depth - 2, depth - 1), isPlain);
  if (random.chance(0.08)) return unary("number", "~", operand());
  if (!isPlain && random.chance(0.05)) return binary("number", operand(), "%", literal("integer", "1021"));
  if (random.chance(0.7)) return binary("number", operand(), random.pick([..."+-*&|~~"]), operand());
  const counts = `0 1 7 31 32 33 53 63${isPlain ? "" : " 64"}`.split(" ");
  const count = isPlain || random.chance(0.9) ? literal("integer", random.pick(counts)) : operand();
  return binary("number", operand(), random.pick(["<<", ">>"]), count);
}

/** Products of which only the low bits count, and remainders that look like that. */
function congruence(random, operands) {
  const constant = () => random.pick(["3", "-5", "1103515245", "0x100000001b3", "0x1fffffffffffff"]);
  const addend = random.chance(0.6) ? ` + ${constant()}` : "";
  const cut = random.pick(["% 2147483648", "% 0x100000000", "% 1", "% 1000", "% 0x200000000", "& 0xffffffff", "& 77"]);
  return typed("number")`(((${random.pick(operands)}) * ${constant()}${addend}) ${cut})`;
}

/** A loop that only assigns, which runs on halves until it meets something that is no integer. */
function mixingLoop(random) {
  const operands = ["a", "a", "b", "b", "c", "i", "i - 2", "t[i]", "t[i + 1]", "t[(a & 3) + 1]", "t.x", "outer"];
  if (random.chance(0.4)) operands.push(...Array(5).fill(random.pick(BYTES)));
  const own = ["a", "b", "c", "i"];
  const value = (from) => {
    const mixed = formula(random, from, random.between(1, 3), random.chance(0.95));
    const wrap = random.pick([
      ...Array(6).fill(() => mixed),
      () => random.pick(from),
      () => typed("number")`(-(${mixed}))`,
      () => typed("number")`(${mixed}) % ${random.pick(["2", "256", "0x100000000", "(1 << 40)"])}`,
      () =>
        typed("number")`(${mixed}) ${random.pick(["<<", ">>"])} (${random.pick(from)} & ${random.pick(["63", "127"])})`,
    ]);
    return wrap();
  };
  const step = () => {
    if (random.chance(0.25))
      return statement`${random.pick(["a, b", "b, c", "c, a"])} = ${random.pick(own)}, ${value(operands)}`;
    return statement`${random.pick(["a", "b", "c", "a", "b", "local c", "local a"])} = ${value(operands)}`;
  };
  const store = () => statement`${random.pick(["t[i]", "t[i + 2]", "t[b & 3]", "t.x", "sink[i]"])} = ${value(own)}`;
  const word = random.pick(['"a\\255\\0z"', '"a\\255\\0z"', '"xy"', "12345"]);
  const byte = random.pick(["string.byte", "string.byte", "string.len"]);
  const range = random.pick(["1, 2", "1, 2", "1, 3", "2, 1, -1", "1, #t - 1"]);
  const body = block([random.several(1, 4, step), random.several(0, 2, store)]);
  return statement`local c, word, byte = 7, ${word}, ${byte} for i = ${range} do${body}end print(a, b, c, t[0], t[1], t[2], t[3], t[4], t[5], t.x)`;
}

export function wideArithmetic(scope) {
  const { random } = scope;
  const operands = ["a", "a", "b", "i", "t[i]", "t[i + 1]", "t.x", "outer", "(1 << 32) - 1"];
  if (random.chance(0.4)) operands.push("bump(t)");
  const next = () =>
    random.chance(0.2) ? congruence(random, operands) : formula(random, operands, random.between(2, 3));
  const step = () => statement`${random.pick(["a", "b", "t[i]", "outer"])} = ${next()} print(a, b, t[i], outer)`;
  const oddness = random.pick([0, 0.1]);
  const value = () => random.pick(random.chance(oddness) ? OTHERS : INTEGERS);
  const call = () =>
    statement`print(pcall(mix, ${commas([value(), value()])}, { ${value()}, ${value()}, ${value()}, ${value()}, x = ${value()} }))`;
  const handlers = EVENTS.map((event) => `__${event} = function() print("${event}") outer = 4 return ${HANDLED} end`);
  const loop = random.chance(0.5)
    ? mixingLoop(random)
    : statement`for i = 1, 2 do${block(random.several(1, 3, step))}end`;
  scope.frame.steps += 30 * scope.repeats;
  return statement`do local outer = ${random.pick(INTEGERS)}${block([
    oddness > 0 ? statement`local object = setmetatable({}, { ${handlers.join(", ")} })` : [],
    statement`local function bump(t) t.x, t[1], outer = 5, -3, outer + 1 return outer end`,
    statement`local sink = setmetatable({}, { __newindex = function(_, key, value) print(key, value) outer = 9 end })`,
    statement`local function mix(a, b, t) ${loop} return a >> 32 ~ b end`,
    random.several(2, 4, call),
  ])}end`;
}
