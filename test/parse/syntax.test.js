import { maxNesting, maxSourceBytes, parseLua } from "../../src/frontend/parse";
import { Source } from "../../src/frontend/source";

const parse = (text, version = "5.4") => parseLua(new Source("test", text), version);
const returned = (text, version) => parse(`return ${text}`, version).body[0].arguments[0];
const withoutRanges = (tree) =>
  JSON.parse(JSON.stringify(tree, (key, value) => (key.startsWith("range") ? undefined : value)));

function failure(text, version) {
  try {
    parse(text, version);
  } catch (error) {
    return error;
  }
  throw new Error("It parsed.");
}

describe("the tree", () => {
  test.each(["(f())", "((f()))", "( --[[)]] f'x' --(\n)", "(f{})", "(...)", "(a:b())"])(
    "keeps the brackets of %j",
    (text) => {
      expect(returned(text).type).toBe("ParenthesizedExpression");
      expect(returned(`g(${text})`).arguments[0].type).toBe("ParenthesizedExpression");
    },
  );

  test("adds no brackets of its own", () => {
    expect(returned("g(f())").arguments[0].type).toBe("CallExpression");
    expect(returned("(a)").type).toBe("Identifier");
    expect(returned("(f)()").type).toBe("CallExpression");
    expect(withoutRanges(returned("function(...) end").parameters)).toEqual([{ type: "VarargLiteral" }]);
  });

  test("has one form of call", () => {
    expect(withoutRanges(parse("f 'end' {} [[)]]"))).toEqual(withoutRanges(parse("f('end')({})(')')")));
  });

  test("has attributes and comments", () => {
    const { body, comments } = parse("local a <const>, b, c --[=[x]=] < close > = 1 -- y");
    expect(body[0].variables.map(({ attribute }) => attribute)).toEqual(["const", undefined, "close"]);
    expect(comments).toEqual([
      { value: "x", range: [22, 31] },
      { value: " y", range: [46, 50] },
    ]);
  });

  test.each([
    ["1", "5.4", 1, false],
    ["1.0", "5.4", 1, true],
    ["1", "5.1", 1, true],
    ["9007199254740993", "5.4", 9007199254740993n, false],
    ["9223372036854775808", "5.4", 2 ** 63, true],
    ["0xffffffffffffffff", "5.3", -1, false],
    ["0xffffffffffffffff", "5.2", 2 ** 64, true],
    ["0x.8p1", "5.4", 1, true],
    ["0b101", "jit", 5, true],
  ])("reads %s in %s", (text, version, value, isFloat) => {
    expect(returned(text, version)).toMatchObject({ value, isFloat, range: [7, 7 + text.length] });
  });

  test.each([
    ["[[\r\na\r\nb\n\rc\r]]", "5.4", "a\nb\nc\n"],
    ["'\\u{7FFFFFFF}'", "5.4", "\xfd\xbf\xbf\xbf\xbf\xbf"],
    ["'a\\z \n b\\x41\\065\\\r\n'", "5.2", "abAA\n"],
    ["'\\x41\\q'", "5.1", "x41q"],
  ])("decodes %j in %s", (text, version, value) => {
    expect(returned(text, version).value).toBe(value);
  });
});

test.each([
  ["while a do break; end", "5.1"],
  ["local goto = 1 goto = goto", "5.1"],
  ["f[[\n]](1)", "5.1"],
  ["goto goto ::goto:: goto = 1", "jit"],
  ["caf\xc3\xa9 = 1", "jit"],
  ["::__proto__:: goto __proto__", "5.4"],
  ["::a:: do ::a:: end", "5.3"],
  ["do goto a; local x ::a:: ; ::b:: end", "5.4"],
  ["", "5.4"],
])("accepts %j in %s", (text, version) => {
  expect(parse(text, version).range).toEqual([0, text.length]);
});

// Recorded from each interpreter.
test.each([
  ["x = = 1", "5.4", "1: unexpected symbol near '='"],
  ["if a then\n\nx = 1", "5.4", "3: 'end' expected (to close 'if' at line 1) near <eof>"],
  ["if a then\n\nx = 1", "5.1", "3: 'end' expected (to close 'if' at line 1) near '<eof>'"],
  ["a b", "5.4", "1: syntax error near 'b'"],
  ["a b", "5.1", "1: '=' expected near 'b'"],
  ["f(,1)", "5.4", "1: unexpected symbol near ','"],
  ["return ,1", "5.4", "1: unexpected symbol near ','"],
  ["for a b", "5.4", "1: '=' or 'in' expected near 'b'"],
  ["#!/bin/lua", "5.4", "1: unexpected symbol near '#'"],
  ["x = 1 \x01", "5.4", "1: unexpected symbol near '<\\1>'"],
  ["x = 3x", "5.4", "1: malformed number near '3x'"],
  ["x = 'a\\qb'", "5.4", "1: invalid escape sequence near ''a\\q'"],
  ["x = '\\u{110000}'", "5.3", "1: UTF-8 value too large near ''\\u{110000'"],
  ["x = [[\n", "5.4", "2: unfinished long string (starting at line 1) near <eof>"],
  ["f\n(1)", "5.1", "2: ambiguous syntax (function call x new statement) near '('"],
  ["function f() return ... end", "5.4", "1: cannot use '...' outside a vararg function near '...'"],
  ["local a <fixed> = 1", "5.4", "1: unknown attribute 'fixed'"],
  ["local a <close>, b <close> = 1", "5.4", "1: multiple to-be-closed variables in local list"],
  ["break\n\nx=1\n", "5.4", "4: break outside loop at line 1"],
  ["break\n\nx=1\n", "5.3", "4: <break> at line 1 not inside a loop"],
  ["break\n\nx=1\n", "5.1", "3: no loop to break near 'x'"],
  ["function f()\ngoto a\nend\n\nx=1", "5.4", "5: no visible label 'a' for <goto> at line 2"],
  ["function f()\ngoto a\nend\n\nx=1", "jit", "2: undefined label 'a'"],
  ["::a:: do ::a:: end", "5.4", "1: label 'a' already defined on line 1"],
  ["repeat goto a; local x ::a:: until x", "5.4", "1: <goto a> at line 1 jumps into the scope of local 'x'"],
])("refuses %j in %s", (text, version, expected) => {
  const { line, message } = failure(text, version);
  expect(`${line}: ${message}`).toBe(expected);
});

test.each([
  ["if a != b then end", "5.4", /Garry's Mod.*~=/],
  ["if a && b then end", "5.4", /Garry's Mod.*and/],
  ["if a || b then end", "5.1", /Garry's Mod.*or/],
  ["if !a then end", "5.4", /Garry's Mod.*not/],
  ["// note\nx = 1", "5.4", /Garry's Mod.*Comments/],
  ["x = 1 /* note */", "5.4", /Garry's Mod.*Comments/],
  ["for i = 1, 2 do\n  continue\nend", "5.4", /Luau and Garry's Mod/],
  ["x += 1", "5.4", /Luau/],
  ["global x = 1", "5.4", /Lua 5.5.*global/],
  ["do global <const> * end", "5.4", /Lua 5.5.*global/],
  ["global *", "5.1", /Lua 5.5.*global/],
  ["global function f() end", "5.4", /Lua 5.5.*global/],
  ["function f(a, ...rest) end", "5.4", /Lua 5.5.*table.pack/],
  ["local <const> a, b = 1, 2", "5.4", /Lua 5.5.*attribute/],
  ["local x: number = 1", "5.4", /Luau.*annotation/],
  ["local function f(a: string) end", "5.4", /Luau.*annotation/],
  ["function f(a): string end", "5.4", /Luau.*annotation/],
  ["type Point = { x: number }", "5.4", /Luau.*declaration/],
  ["print(`a {b}`)", "5.4", /Luau/],
  ["\x1bLuaT\0\x19\x93", "5.4", /bytecode/],
  ["\x1bLJ\x02", "jit", /bytecode/],
  ["x\0=\x001\0", "5.4", /UTF-16/],
  ["print(\xe2\x80\x9ca\xe2\x80\x9d)", "5.4", /curly quote/],
  ["x =\xc2\xa0y", "5.4", /invisible space/],
  ["x = \xe2\x80\x93y", "5.3", /dash/],
  ["x = 1LL", "jit", /FFI/],
  ["x = 0xffULL", "5.4", /FFI/],
  ["x = a // b", "5.1", /--lua 5\.4/],
  ["local goto = '\\q'", "5.4", /--lua 5\.1/],
])("says what %j is", (text, version, hint) => {
  expect(failure(text, version).hint).toMatch(hint);
});

test("gives no hint for an ordinary mistake", () => {
  expect(failure("x = = 1").hint).toBeUndefined();
});

describe("a lua-class namespace block", () => {
  test.each([
    ["class 'A' {}\n  f = function() end", "class 'A' {}; f = function() end"],
    [
      "class 'B' extends 'A' {} class 'C' --[[c]]extends('A', 'B') {}",
      "class 'B'; extends 'A' {}; class 'C' --[[c]]; extends('A', 'B') {}",
    ],
  ])("may leave out the separators in %j", (loose, strict) => {
    const tree = (body) => withoutRanges(parse(`namespace 'n' { ${body} }`));
    expect(tree(loose)).toEqual(tree(strict));
  });

  test.each([
    "t = { class 'A' {} f = 1 }",
    "namespace 'n' { a = f() b = 2 }",
    "namespace 'n' { class 'A' { a = f() b = 2 } }",
  ])("does not excuse %j", (text) => expect(failure(text).message).toMatch(/^'}' expected/));
});

describe("limits", () => {
  const names = (count, prefix = "a") => Array.from({ length: count }, (_, index) => prefix + index);

  test.each([
    ["a sum", `x = 1${" + -a^2".repeat(20_000)}`],
    ["a condition", `x = a${" or a..b == c".repeat(20_000)}`],
    ["a call chain", `a${":b()'c'.d".repeat(20_000)}()`],
    ["an elseif chain", `if a then${" elseif a then x = -1".repeat(5_000)} end`],
    ["a table", `x = {${"-1,".repeat(20_000)}}`],
  ])("%s can be long", (_, text) => {
    expect(parse(text).body[0].range).toEqual([0, text.length]);
  });

  test.each([
    ["x = ", "(", "1", ")"],
    ["x = ", "{", "1", "}"],
    ["x = ", "a..", "a", ""],
    ["x = ", "not ", "a", ""],
    ["", "do ", "", " end"],
    ["", "function f() ", "", " end"],
  ])("nesting of %j%j is bounded", (start, open, middle, close) => {
    const nest = (depth) => start + open.repeat(depth) + middle + close.repeat(depth);
    expect(parse(nest(maxNesting - 1)).body).toHaveLength(1);
    expect(failure(`\n${nest(100_000)}`)).toMatchObject({
      line: 2,
      message: expect.stringMatching(/too many C levels/),
    });
  });

  test("a file's size is bounded", () => {
    expect(failure(" ".repeat(maxSourceBytes + 1)).message).toBe("file is too large (limit is 32 MiB)");
  });

  test("locals are bounded as in Lua", () => {
    expect(parse(`do local ${names(200)} end local ${names(200)}`).body).toHaveLength(2);
    expect(failure(`\nfunction f() local ${names(201)} = 1 end`).message).toBe(
      "too many local variables (limit is 200) in function at line 2 near '='",
    );
  });

  test("upvalues are bounded as in Lua", () => {
    const using = (count) => `local ${names(70)}\nfunction f() return ${names(count).join("+")} end`;
    expect(parse(using(60), "5.1").body).toHaveLength(2);
    expect(failure(using(61), "5.1").message).toBe("function at line 2 has more than 60 upvalues");
  });

  test("arguments are bounded as in Lua", () => {
    expect(parse(`f(${names(253)})`).body).toHaveLength(1);
    expect(failure(`f(${names(260)})`).message).toMatch(/too many registers/);
  });
});
