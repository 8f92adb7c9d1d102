// FUZZ_SEED and FUZZ_RUNS make a run different or longer.
import fc from "fast-check";
import { all, display, float, globals, integer, none, toNumber } from "../../runtime/core";
import { openRandom } from "../../runtime/library/math";
import { openStringPack } from "../../runtime/library/string";
import { openUtf8 } from "../../runtime/library/utf8";
import { expectAgreement, joined } from "./oracle";

openStringPack();
openRandom();
openUtf8();
const { $string: string, $math: math, $utf8: utf8 } = globals;

const words = (text) => text.split(" ");
const integers = fc.oneof(
  fc.integer({ min: -300, max: 300 }),
  fc.maxSafeInteger(),
  fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n).map(integer),
);
const halves = fc.tuple(fc.integer(), fc.nat(12)).map(([n, bits]) => n / 2 ** bits);
const floats = fc.oneof(fc.double({ noNaN: true }), fc.float({ noNaN: true }), halves).map(float);
const positions = fc.option(fc.integer({ min: -9, max: 9 }), { nil: undefined });

describe("patterns", () => {
  const subjects = joined([...words("a a b b ab c 1 ( ) . - ] $ ^ % A \0 \xe9"), " "], 9);
  const patterns = joined(
    words(
      "a a b b c . . %a %d %s %W %g %p %. %% % * * + - - ? ( ) () (a*) (.-) (%w+) (.) [ab] [^a] [a-c] [%d-] []] [^]] [a-] [ ] ^ $ %1 %2 %0 %b() %baa %b %f[%w] %f[^\0] %f \0 \xe9",
    ),
    5,
  );
  const searches = fc.tuple(subjects, patterns, positions);

  test("find", () => expectAgreement("string.find", string.$find, searches));
  test("match", () => expectAgreement("string.match", string.$match, searches));

  test("gsub", () => {
    const templates = joined(words("x %0 %1 %% -"), 3);
    expectAgreement("string.gsub", string.$gsub, fc.tuple(subjects, patterns, templates, positions));
  });

  test("gmatch", () => {
    const theirs = "function(...) local step = string.gmatch(...) pcall(step) return select(2, pcall(step)) end";
    const attempt = (step) => {
      try {
        return step();
      } catch (thrown) {
        return thrown.luaValue;
      }
    };
    const ours = (...values) => {
      const step = string.$gmatch(...values);
      attempt(step);
      return attempt(step);
    };
    expectAgreement(theirs, ours, searches);
  });
});

describe("format", () => {
  const conversions = (letters) =>
    fc
      .tuple(
        joined([..."-+ #0"], 2),
        fc.constantFrom("", "5", "25"),
        fc.constantFrom("", ...words(". .1 .3 .14 .17 .99")),
        fc.constantFrom(...letters),
      )
      .map((parts) => `%${parts.join("")}`);

  test("integers", () => expectAgreement("string.format", string.$format, fc.tuple(conversions("diuoxX"), integers)));
  test("floats", () => expectAgreement("string.format", string.$format, fc.tuple(conversions("eEfgG"), floats)));

  test("any format string", () => {
    const formats = joined([...words("% % % - 0 5 10 . # s d q c %% y %s %q %5s %.2s"), " "], 5);
    const values = fc.oneof(joined(words('a 1 \0 \r \n " \\ \xff'), 4), integers, fc.boolean());
    expectAgreement("string.format", string.$format, fc.tuple(formats, values, values));
  });
});

describe("binary formats", () => {
  // The oracle is a 32-bit build, so options whose size depends on the machine are left to the fixtures.
  const formats = joined(
    [...words("b B h H i I i3 I7 i9 I16 i0 j J f d n s1 s2 z x X Xi4 c c3 c0 < > = !2 !4 !3 y"), " "],
    4,
  );
  const values = fc.oneof(integers, floats, joined(words("a 1 \0"), 4));
  const data = joined(words("\0 \0\0\0 \x01 a \xff \xff\xff\xff"), 12);

  test("pack", () => expectAgreement("string.pack", string.$pack, fc.tuple(formats, values, values, values, values)));
  test("packsize", () => expectAgreement("string.packsize", string.$packsize, fc.tuple(formats)));
  test("unpack", () => expectAgreement("string.unpack", string.$unpack, fc.tuple(formats, data, positions)));
});

describe("numbers", () => {
  const numerals = joined(
    [...words("0 1 9 12345678 0x . e E p - + f ff \n \0 9223372036854775807 9223372036854775808 inf nan 1074"), " "],
    6,
  );

  test("from text", () => expectAgreement("tonumber", toNumber, fc.tuple(numerals)));
  test("to text", () => expectAgreement("tostring", display, fc.tuple(fc.oneof(floats, integers))));

  test.each(words("floor ceil abs fmod max min tointeger ult"))("math.%s", (name) => {
    const numbers = fc.oneof(floats, integers);
    expectAgreement(`math.${name}`, math[`$${name}`], fc.tuple(numbers, numbers));
  });

  test("seeded random numbers", () => {
    const theirs =
      "function(seed, ...) math.randomseed(seed) return math.random(), math.random(0), math.random(...) end";
    const ours = (seed, ...bounds) => {
      math.$randomseed(seed);
      return [none, [0], bounds].flatMap((values) => all(math.$random(...values)));
    };
    const ranges = fc.tuple(fc.integer(), integers, integers).filter(([, low, high]) => low <= high);
    expectAgreement(theirs, ours, ranges);
  });
});

test.each(words("len codepoint offset"))("utf8.%s", (name) => {
  const texts = joined(
    words("a \xc3\xa9 \xe2\x82\xac \xf0\x9f\x98\x80 \x80 \xc0\x80 \xed\xa0\x80 \xf4\x90\x80\x80 \xff \xe2\x82"),
    4,
  );
  expectAgreement(`utf8.${name}`, utf8[`$${name}`], fc.tuple(texts, positions, positions, fc.boolean()));
});
