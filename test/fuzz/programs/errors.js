// Protected calls, faulty operations and to-be-closed variables.
import { binary, block, statement, text, unary } from "../tree.js";
import { expression, values } from "./expressions.js";
import { body, statements } from "./statements.js";

const OPERATORS = ["+", "-", "*", "/", "//", "%", "&", "|", "<<", "<", "<=", ">"];

/** A statement that is likely to raise an error. */
function fault(scope) {
  const { random } = scope;
  const value = () => expression(scope, "any", random.between(0, 1));
  const name = () => scope.find(random.pick(["any", "any", "record"]))?.name ?? "missing";
  // None may measure the text of a number, since a NaN's sign would count.
  const library =
    "math.floor math.tointeger string.char string.lower ipairs setmetatable table.concat select rawlen tonumber";
  return random.pick([
    () => statement`error(${expression(scope, "string")}${random.pick(["", "", ", 0", ", 1", ", 2"])})`,
    () => statement`error(${random.pick([value(), "{}"])})`,
    () => statement`print(assert(${value()}${random.pick(["", ', "why"', ", 42"])}))`,
    () => statement`print(${binary("any", value(), random.pick(OPERATORS), value())})`,
    () => statement`print(${binary("any", name(), random.pick(OPERATORS), expression(scope, "number"))})`,
    () =>
      statement`print(${binary("any", expression(scope, "number"), random.pick(["&", "~", ">>"]), expression(scope, "number"))})`,
    () => statement`print(${binary("any", expression(scope, "integer"), random.pick(["//", "%"]), "0")})`,
    () => statement`print(${unary("any", random.pick(["-", "#", "~"]), value())})`,
    () => statement`print(${name()} .. ${value()})`,
    () => statement`print(${name()}${random.pick([".a", ".a.b", "[1]", "()", ".a()", ":a()"])})`,
    () => statement`${name()}.a.b = ${value()}`,
    () => statement`do local t = {} t[${value()}] = 1 end`,
    () => statement`for i = ${value()}, ${value()}, ${value()} do print(i) break end`,
    () => statement`for k in ${expression(scope, "number", 0)} do end`,
    () => statement`print(${random.pick(library.split(" "))}(${value()}))`,
  ])();
}

export function protectedCall(scope) {
  const { random } = scope;
  const inner = scope.immediate({ results: [], variadic: random.chance(0.3) });
  const content = block([statements(inner, 2, 0), random.chance(0.7) ? fault(inner) : [], statements(inner, 1, 0)]);
  const callee = text`function(${inner.frame.variadic ? "..." : ""})${content}end`;
  const rest = inner.frame.variadic ? text`, ${values(scope)}` : "";
  scope.frame.steps += inner.frame.steps;
  if (random.chance(0.75)) return statement`print(pcall(${callee}${rest}))`;
  return statement`print(xpcall(${callee}, function(e) print("handler", e) return ${expression(scope.function(), "any", 0)}, 2 end${rest}))`;
}

export function closing(scope) {
  const { random } = scope;
  const closer = () => {
    const name = scope.name("guard");
    const action = random.weighted([
      [8, ""],
      [1, `error("${name}", 0) `],
      [scope.frame.yields ? 3 : 0, "coroutine.yield() "],
    ]);
    const value = `setmetatable({}, { __close = function(_, e) print("${name}", e) ${action}end })`;
    return random.chance(0.85)
      ? statement`local ${name} <close> = ${random.chance(0.9) ? value : "false"}`
      : statement`for _ in next, { 1 }, nil, ${value} do print("in") end`;
  };
  const inner = scope.inner();
  return statement`do${block([random.several(1, 2, closer), body(inner).parts, random.chance(0.1) ? fault(inner) : []])}end`;
}
