// Generators of Lua source that is valid or nearly so.
import fc from "fast-check";

const words = (text) => fc.constantFrom(...text.split(" "));
const glued = (part, maxLength) => fc.array(part, { maxLength }).map((parts) => parts.join(""));
const tokens = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part))).map((list) => list.flat());
const list = (item, separator = ",") =>
  fc
    .array(item, { minLength: 1, maxLength: 3 })
    .map((items) => items.flatMap((one, index) => (index ? [separator, one].flat() : one)));
const optional = (part) => fc.oneof(fc.constant([]), part);

export const numeral = fc.oneof(
  tokens(words("0x 0X 0 1 . 9"), glued(words("0 1 8 9 f . e E p + - ffffffff 9007199254740993 x _"), 5)).map((parts) =>
    parts.join(""),
  ),
  fc.bigInt(0n, 2n ** 65n).map(String),
  fc
    .tuple(fc.bigInt(0n, 2n ** 70n), fc.integer({ min: -1150, max: 1050 }))
    .map(([digits, power]) => `0x${digits.toString(16)}p${power}`),
);

const stringPart = fc.oneof(
  words("a \\ \\\\ \\n \\z \\x \\x4 \\xfF \\u \\u{ \\u{7fffffff} \\u{20AC} \\25 \\0 6 f } ' \" ] ]] ]=] [[ -- \xe9"),
  fc.constantFrom("\n", "\r", "\r\n", "\\\n", "\\\r\n", " "),
);
export const string = fc
  .tuple(fc.constantFrom(['"', '"'], ["'", "'"], ["[[", "]]"], ["[=[", "]=]"]), glued(stringPart, 5))
  .map(([[open, close], content]) => open + content + close);

const name = words("a b c");
const label = words("a b __proto__");
const { block } = fc.letrec((tie) => {
  const nested = (...choices) => fc.oneof({ maxDepth: 3, depthIdentifier: "lua" }, ...choices);
  const [expression, prefix, block] = [tie("expression"), tie("prefix"), tie("block")];
  const body = tokens("(", optional(fc.oneof(list(name), tokens("..."))), ")", block, "end");
  const field = fc.oneof(expression, tokens(name, "=", expression), tokens("[", expression, "]", "=", expression));
  const table = tokens("{", optional(list(field)), "}");
  const values = fc.oneof(tokens("(", optional(list(expression)), ")"), tokens("'end'"), table);
  const call = tokens(prefix, optional(tokens(":", name)), values);
  const target = fc.oneof(tokens(name), tokens(prefix, ".", name), tokens(prefix, "[", expression, "]"));
  const local = tokens(name, optional(tokens("<", words("const close"), ">")));
  return {
    prefix: nested(tokens(name), target, call, tokens("(", expression, ")")),
    expression: nested(
      tokens(words("a 1 0x.8p1 2.5 nil true ... ')' [[\n]] '\\u{41}'")),
      prefix,
      table,
      tokens("function", body),
      tokens(words("- not # ~"), expression),
      tokens(expression, words("+ - .. ^ // & << < == and or"), expression),
    ),
    statement: nested(
      fc.oneof(tokens(words("; break")), tokens("goto", label), tokens("::", label, "::"), tokens("local", name)),
      tokens("local", list(local.map(([, ...rest]) => ["k", ...rest])), "=", list(expression)),
      tokens(list(target), "=", list(expression)),
      call,
      tokens("do", block, "end"),
      tokens("while", expression, "do", block, "end"),
      tokens("repeat", block, "until", expression),
      tokens("if", expression, "then", block, optional(tokens("elseif", name, "then", block, "else", block)), "end"),
      tokens("for", name, "=", expression, ",", expression, "do", block, "end"),
      tokens("for", list(name), "in", list(expression), "do", block, "end"),
      tokens(fc.constantFrom(["local", "function", "a"], ["function", "a", ".", "b", ":", "c"]), body),
    ),
    block: tokens(
      fc.array(tie("statement"), { maxLength: 4 }).map((statements) => statements.flat()),
      fc.oneof({ weight: 4, arbitrary: fc.constant([]) }, tokens("return", optional(list(expression)))),
    ),
  };
});

const anyToken = words(
  "a end do then else until function local return break goto in ( ) { } [ ] , ; = : :: . ... < > + 1 1x 'x' ' [= $",
);

/** A program, perhaps with one token dropped, added or replaced. */
export const program = fc
  .tuple(block, fc.nat(), fc.nat(1), fc.array(anyToken, { maxLength: 1 }), fc.array(fc.nat(9), { minLength: 1 }))
  .map(([all, position, dropped, added, gaps]) =>
    all
      .toSpliced(position % (all.length + 1), dropped, ...added)
      .map((token, index) => token + (["\n", " --c\r\n", " --[[\n]]"][gaps[index % gaps.length]] ?? " "))
      .join(""),
  );
