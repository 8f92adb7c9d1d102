import { literal } from "../tree.js";

const words = (list) => list.trim().split(/\s+/);

const EDGE_INTEGERS =
  words(`0 1 -1 2 31 32 33 63 64 -64 255 65536 46341 94906267 1073741823 1073741824 2147483647 2147483648
  -2147483648 -2147483649 4294967295 4294967296 3037000500 4503599627370496 9007199254740991 9007199254740992
  9007199254740993 -9007199254740991 -9007199254740992 -9007199254740993 4611686018427387904 9223372036854775806
  9223372036854775807 -9223372036854775807 0x8000000000000000 0xffffffffffffffff 0x7fffffff 0x100000001b3
  0xcbf29ce484222325 math.maxinteger math.mininteger`);
const EDGE_FLOATS = words(`0.0 -0.0 1.0 -1.0 2.0 0.5 -0.5 0.1 1e15 1e14 1e16 1e100 1e308 -1e308 5e-324 1e-7 2147483648.0
  -2147483648.0 4294967296.0 4503599627370496.5 9007199254740991.0 9007199254740992.0 -9007199254740992.0
  9007199254740994.0 9223372036854775808 9223372036854774784.0 -9223372036854775808.0 0x1p64 0x.8p1 3. 1e0 math.huge
  -math.huge math.pi (0/0) (1/0)`);
const STRINGS = [
  ...["", "a", "b", "ab", "abc", "Hello World", "  pad  ", "a,b,,c", "k=v; x=10", "(a(b)c)", "1.5e3", "%d", "a.b", "x"],
  ...[
    "__proto__",
    "length",
    "meta",
    "$x",
    "\\0",
    "a\\0b",
    "\\n",
    "\\xff\\x80",
    "\\u{20AC}",
    "\\\\",
    '\\"',
    "*/",
    "`${a}`",
  ],
].map((content) => `"${content}"`);

export const NUMERALS = ["10", "3", "-7", "0x10", " 5 ", "2.5", "1e2", "4.0", "9007199254740993"].map((n) => `"${n}"`);

const SOURCES = {
  integer: (random) => (random.chance(0.4) ? random.pick(EDGE_INTEGERS) : String(random.between(-4, 12))),
  float: (random) => (random.chance(0.4) ? random.pick(EDGE_FLOATS) : (random.between(-12, 24) / 4).toFixed(2)),
  string: (random) => random.pick(random.chance(0.2) ? NUMERALS : STRINGS),
  boolean: (random) => random.pick(["true", "false"]),
  number: (random) => SOURCES[random.pick(["integer", "float"])](random),
  any: (random) => (random.chance(0.2) ? "nil" : SOURCES[random.pick(["number", "string", "boolean"])](random)),
};

export const constant = (random, type) => literal(type, SOURCES[type](random));
export const between = (random, low, high) => literal("integer", String(random.between(low, high)));
export const oneOf = (random, type, list) => literal(type, random.pick(words(list)));
