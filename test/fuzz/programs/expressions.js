// Expressions by the type of their value. A `list` is a sequence of numbers with at least one element, and a `record`
// has the fields in FIELDS. Nothing here depends on an address, on the sign of a NaN or on how `pow` rounds.
import { binary, commas, literal, prefix, text, typed, unary } from "../tree.js";
import { between, constant, NUMERALS, oneOf } from "./literals.js";
import { formatCall, pattern } from "./patterns.js";
import { fits } from "./scope.js";

export const FIELDS = { integer: "n", float: "x", number: "y", string: "s", boolean: "ok", any: "v" };
export const SCALARS = [
  "integer",
  "integer",
  "integer",
  "float",
  "float",
  "number",
  "number",
  "string",
  "boolean",
  "any",
];
const [integer, float, number, string, boolean, any] = Object.keys(FIELDS).map(typed);
const COMPARISONS = ["<", "<=", ">", ">=", "==", "~="];
const ARITHMETIC = ["+", "+", "-", "-", "*", "*", "//", "%"];

function arithmetic(type, left, right, random, operator = random.pick(ARITHMETIC)) {
  const guarded = type !== "float" && /[/%]/.test(operator) && right.type !== "float" && random.chance(0.9);
  const divisor = guarded && oneOf(random, "integer", "1 -1 2 3 -3 7 256 1000003 4294967296 9007199254740993");
  const odd = guarded && right.type === "integer" && random.chance(0.5) && binary("integer", right, "|", "1");
  return binary(type, left, operator, odd || divisor || right);
}

/** wasmoon cuts a string position to 32 bits, so only the large ones that survive this are used. */
function position(random, operand) {
  if (random.chance(0.2)) return oneOf(random, "text", "math.maxinteger math.mininteger 2.0");
  return text`(${operand("integer")}) % 13 - 6`;
}

/** A table key, often one that equals another of a different spelling. */
export const key = ({ random }) =>
  oneOf(
    random,
    "any",
    `1 2 3 2.0 0 -0.0 -1 1.5 "1" "x" "y" "__proto__" true false 2^53 9007199254740992 (1<<63) -2^63`,
  );

// Each rule takes the random source, a maker of operands and the scope.
const RULES = {
  integer: [
    [10, (r, e) => arithmetic("integer", e("integer"), e("integer"), r)],
    [4, (r, e) => binary("integer", e("integer"), r.pick(["&", "|", "~", "<<", ">>"]), e("integer"))],
    [2, (r, e) => binary("integer", e("integer"), r.pick(["<<", ">>"]), between(r, -2, 65))],
    [2, (r, e) => binary("integer", e("integer"), "&", oneOf(r, "integer", "0xff 0x7fffffff 0xffffffff -2 3.0 2^32"))],
    [2, (r, e) => unary("integer", r.pick(["-", "~"]), e("integer"))],
    [1, (r, e) => unary("integer", "#", e(r.pick(["string", "list"])))],
    [1, (r, e) => integer`math.${r.pick(["abs", "floor", "ceil"])}(${e("integer")})`],
    [1, (r, e) => integer`math.${r.pick(["min", "max"])}(${e("integer")}, ${e("integer")})`],
    [1, (r, e) => binary("integer", integer`math.tointeger(${e("number")})`, "or", between(r, 0, 3))],
    [0.5, (r, e) => integer`select("#", ${commas(r.several(1, 3, () => e("any")))})`],
    [0.5, (r, e) => binary("integer", integer`${prefix(e("string"))}:byte(${between(r, -3, 3)})`, "or", "0")],
  ],
  float: [
    [6, (r, e) => arithmetic("float", e("float"), e(r.pick(["float", "integer", "number"])), r)],
    [3, (r, e) => arithmetic("float", e(r.pick(["integer", "number"])), e("float"), r)],
    [4, (r, e) => binary("float", e(r.pick(["integer", "number"])), "/", e(r.pick(["integer", "number"])))],
    [2, (r, e) => unary("float", "-", e("float"))],
    [1, (r, e) => binary("float", e("number"), "^", oneOf(r, "number", "2 2.0 0 1"))],
    [
      1,
      (r) =>
        binary("float", oneOf(r, "number", "2 -2 0.5 1 -1 0 -0.0"), "^", oneOf(r, "number", "3 -1 53 63 (1/0) (0/0)")),
    ],
    [1, (r, e) => float`math.sqrt(${e("number")})`],
    [0.5, (r, e) => float`math.abs(${e("float")})`],
    [0.5, (r, e) => float`math.fmod(${e("float")}, ${e("number")})`],
  ],
  number: [
    [8, (r, e) => arithmetic("number", e("number"), e("number"), r)],
    [3, (r, e) => e(r.pick(["integer", "float"]))],
    [1, (r, e) => unary("number", "-", e("number"))],
    [1, (r, e) => number`math.${r.pick(["min", "max"])}(${e("number")}, ${e("number")})`],
    [0.5, (r, e) => number`math.abs(${e("number")})`],
    [1, (r, e) => number`math.${r.pick(["floor", "ceil"])}(${e("number")})`],
    [0.5, (r, e) => arithmetic("number", literal("string", r.pick(NUMERALS)), e("number"), r)],
    [0.5, (r, e) => binary("number", number`tonumber(${e("string")})`, "or", e("number"))],
    [2, (r, e) => binary("number", number`${prefix(e("list"))}[${e("integer")}]`, "or", e("number"))],
    [1, (r, e) => number`${prefix(e("list"))}[${oneOf(r, "text", "1 1.0")}]`],
  ],
  string: [
    [4, (r, e, s) => binary("string", e("string"), "..", r.chance(0.5) ? e("string") : printable(s, e))],
    [1, (r, e, s) => binary("string", printable(s, e), "..", printable(s, e))],
    [2, (r, e) => string`${prefix(e("string"))}:sub(${commas(r.several(1, 2, () => position(r, e)))})`],
    [1, (r, e) => string`${prefix(e("string"))}:${r.pick(["upper", "lower", "reverse"])}()`],
    [1, (r, e) => string`string.rep(${e("string")}, ${between(r, -1, 3)}, ${e("string")})`],
    [1, (r, e, s) => string`tostring(${printable(s, e)})`],
    [1, (r, e) => string`${r.pick(["type", "math.type"])}(${e("number")})`],
    [
      1,
      (r, e) =>
        string`(string.gsub(${e("string")}, ${pattern(r)}, ${r.pick(['"<%0>"', '""', '"%%"', "string.upper"])}))`,
    ],
    [1, (r, e, s) => formatCall(r, (type) => (type === "number" ? printable(s, e) : e(type)))],
  ],
  boolean: [
    [8, (r, e) => binary("boolean", e(r.pick(["integer", "float", "number"])), r.pick(COMPARISONS), e("number"))],
    [2, (r, e) => binary("boolean", e("integer"), r.pick(COMPARISONS), e("integer"))],
    [1, (r, e) => binary("boolean", e("string"), r.pick(COMPARISONS), e("string"))],
    [2, (r, e) => binary("boolean", e("any"), r.pick(["==", "~="]), e("any"))],
    [2, (r, e) => unary("boolean", "not ", e(r.pick(["any", "boolean"])))],
    [2, (r, e) => binary("boolean", e("boolean"), r.pick(["and", "or"]), e("boolean"))],
    [0.5, (r, e) => boolean`math.ult(${e("integer")}, ${e("integer")})`],
    [0.5, (r, e) => boolean`rawequal(${e("number")}, ${e("number")})`],
  ],
  any: [
    [6, (r, e) => e(r.pick(SCALARS))],
    [4, (r, e) => binary("any", e("any"), r.pick(["and", "or"]), e("any"))],
    [1, (r, e, s) => any`${prefix(e("record"))}[${key(s)}]`],
    [1, (r, e) => any`(string.match(${e("string")}, ${pattern(r)}))`],
    [1, (r, e, s) => (s.frame.variadic ? any`(${r.pick(["...", "select(2, nil, ...)"])})` : e("number"))],
    [1, (r, e, s) => (s.frame.yields ? any`(coroutine.yield(${e("any")}))` : e("number"))],
  ],
};

/** A number that is not NaN, whose printed sign varies between builds of Lua. */
function printable(scope, operand) {
  const name = scope.find("number")?.name;
  if (!name || scope.random.chance(0.3)) return scope.random.chance(0.7) ? operand("integer") : literal("float", "2.0");
  return number`(${name} == ${name} and ${name} or 1e15)`;
}

function table(scope, type, depth) {
  const operand = (fieldType) => expression(scope, fieldType, depth - 1);
  const items =
    type === "list"
      ? scope.random.several(1, 4, () => text`(${operand("number")})`)
      : Object.entries(FIELDS).map(([fieldType, name]) => text`${name} = ${operand(fieldType)}`);
  return { ...literal(type, ""), parts: ["{ ", commas(items), " }"] };
}

/** A call of a visible function that `accepts` and that the step limit allows, if there is one. */
export function call(scope, depth, accepts = () => true) {
  const usable = (f) => scope.affords(f.steps) && (scope.frame.yields || !f.yields) && accepts(f);
  const callee = scope.find("function", usable);
  if (!callee) return undefined;
  scope.frame.steps += scope.repeats * callee.steps;
  const extra = callee.variadic || scope.random.chance(0.1) ? scope.random.several(0, 2, () => "any") : [];
  const values = [...callee.parameters, ...extra].map((type) => expression(scope, type, depth - 1));
  return typed(callee.results[0] ?? "text")`${callee.name}(${commas(values)})`;
}

function leaf(scope, type) {
  const { random } = scope;
  const record = random.chance(0.2) && scope.find("record");
  if (record) return typed(type)`${record.name}.${FIELDS[type]}`;
  const variable = random.chance(0.75) && scope.find(type);
  return variable ? typed(type)`${variable.name}` : constant(random, type);
}

export function expression(scope, type, depth = scope.random.between(0, 3)) {
  const { random } = scope;
  if (!(type in RULES)) {
    const variable = random.chance(0.9) && scope.find(type);
    return variable ? typed(type)`${variable.name}` : table(scope, type, depth);
  }
  if (depth <= 0) return leaf(scope, type);
  const operand = (operandType) => expression(scope, operandType, random.between(depth - 2, depth - 1));
  const called = random.chance(0.15) && call(scope, depth, ({ results }) => fits(results[0], type));
  if (called) return called;
  if (type !== "boolean" && random.chance(0.06)) {
    return binary(type, binary("any", operand("boolean"), "and", operand(type)), "or", operand(type));
  }
  return random.weighted(RULES[type])(random, operand, scope);
}

/** An expression list whose last item may give any number of values. */
export function values(scope, most = 3) {
  const { random } = scope;
  const spread = random.weighted([
    [6, () => undefined],
    [3, () => call(scope, 2)],
    [3, () => scope.frame.variadic && text`...`],
    [1, () => text`table.unpack(${expression(scope, "list")}, 1, ${between(random, 0, 3)})`],
    [1, () => text`string.find(${expression(scope, "string")}, ${pattern(random)}, ${between(random, -3, 4)})`],
    [0.5, () => text`select(${oneOf(random, "text", "1 2 -1")}, ${values(scope, 2)}, ${expression(scope, "any")})`],
    [0.5, () => text`math.modf(${expression(scope, "number")})`],
    [2, () => scope.frame.yields && text`coroutine.yield(${values(scope, 2)})`],
  ])();
  const first = random.several(spread ? 0 : 1, most, () => expression(scope, random.pick(SCALARS)));
  return commas(spread ? [...first, spread] : first);
}
