// Code of the shapes that the compiler speeds up, run first on the values it expects and then on others.
import { binary, block, commas, literal, statement, text, typed, unary } from "../tree.js";
import { expression, key } from "./expressions.js";
import { constant, oneOf } from "./literals.js";

const OPERATORS = ["+", "+", "+", "-", "-", "*", "*", "*", "/", "%", "//"];
const EVENTS = ["add", "sub", "mul", "div", "mod", "idiv", "unm", "lt", "le"];

function formula(random, operands, depth) {
  if (depth <= 0) {
    if (random.chance(0.8)) return typed("number")`${random.pick(operands)}`;
    return random.chance(0.7) ? oneOf(random, "number", "1 2 3 0.5 2.0 0 -1 1.5") : constant(random, "number");
  }
  const operand = () => formula(random, operands, random.between(depth - 2, depth - 1));
  if (random.chance(0.06)) return unary("number", "-", operand());
  if (random.chance(0.04)) return typed("number")`math.${random.pick(["abs", "floor", "sqrt"])}(${operand()})`;
  if (random.chance(0.04)) return binary("number", operand(), "^", literal("integer", "2"));
  return binary("number", operand(), random.pick(OPERATORS), operand());
}

/** Floats that hang on parameters, which may turn out not to be numbers. */
function floatLoop(random) {
  const next = (...locals) => formula(random, ["a", "b", "i", ...locals], random.between(1, 2));
  return statement`for i = 1, ${random.pick(["2", "3", "0"])} do${block([
    statement`local u, v = 2.0 * i / ${random.pick(["a", "b"])}, (${next()}) * 0.5`,
    statement`local w = u + (${next("u", "v")})`,
    statement`if u < v then v = ${next("u", "v", "w")} end`,
    statement`print(u, v, w)`,
  ])}end`;
}

export function denseArithmetic(scope) {
  const { random } = scope;
  const operands = ["a", "b", "p.x", "p.y", "q.x", "q.y", "p[1]", "outer"];
  if (random.chance(0.2)) operands.push("bump(p)");
  const next = () => formula(random, operands, random.between(1, 4));
  const step = (i) =>
    random.pick([
      () => statement`${random.pick(["p.x", "q.x", "p[1]", "a", "outer"])} = ${next()}`,
      () => statement`if ${next()} ${random.pick(["<", "<=", ">", "==", "~="])} ${next()} then b = ${next()} end`,
      () => statement`for _ = 1, 2 do a = ${next()} end`,
      () => floatLoop(random),
      () => {
        const made = statement`local d${i} = ${next()}`;
        operands.push(`d${i}`);
        return made;
      },
    ])();
  const content = block([random.several(0, 3, step), statement`return ${next()}, p.x`]);
  const hasObjects = random.chance(0.3);
  const call = () => {
    const usual = random.pick(["0.5 1.5 -2.25 0.1 0.25", "0 1 2 -3 7 65536", "1.0 2.0 -0.0 0.5 3"]);
    const odd = () =>
      random.chance(0.7) ? constant(random, "number") : random.pick(["nil", '"2"', hasObjects ? "object" : "true"]);
    const value = () => (random.chance(0.85) ? oneOf(random, "number", usual) : odd());
    const point = text`{ ${value()}, x = ${value()}, y = ${value()} }`;
    const record = random.chance(0.1) ? random.pick(["nil", "2.0", '"s"']) : text`{ x = ${value()}, y = ${value()} }`;
    const second = hasObjects && random.chance(0.4) ? "counting" : record;
    return statement`print(pcall(work, ${commas([value(), value(), point, second])}))`;
  };
  const handlers = EVENTS.map(
    (event) => `__${event} = function(x, y) print("${event}", x, y) outer = 4 return 2.0 end`,
  );
  const objects = [
    statement`local object = setmetatable({}, { ${handlers.join(", ")} })`,
    statement`local counting = setmetatable({}, { __index = function() outer = outer + 1 print("read") return outer end })`,
  ];
  scope.frame.steps += 20 * scope.repeats;
  return statement`do local outer = ${constant(random, "number")}${block([
    hasObjects ? objects : [],
    statement`local function bump(p) p.x, outer = 0.75, 3 return 1 end`,
    statement`local function work(a, b, p, q)${content}end`,
    random.several(2, 5, call),
  ])}end`;
}

/** Classes as plain Lua writes them, rearranged between calls. */
export function prototypeChain(scope) {
  const { random } = scope;
  const levels = ["Base", "Derived", "object"];
  const method = (owner) => `function ${owner}:get(a) print("${owner}") return self.value, a end`;
  const change = () =>
    statement`${random.pick([
      method(random.pick(levels)),
      `${random.pick(levels)}.${random.pick(["get", "value"])} = ${random.pick(["nil", "nil", "false", "2.0"])}`,
      `${random.pick(levels)}.get = setmetatable({}, { __call = function(_, self, a) return a, self.value end })`,
      `Derived.__index = ${random.pick(["Base", "Derived", "nil", "function(_, k) print(k) return Base[k] end", '"text"'])}`,
      `setmetatable(object, ${random.pick(["Base", "Derived", "nil"])})`,
      `for i = 1, 300 do ${random.pick(levels)}["field" .. i] = i end`,
      `${random.pick(["Base", "Derived"])}.__newindex = ${random.pick(["Base.store", "rawset", "print", "nil"])}`,
      "Base[1] = 7",
    ])}`;
  const use = () =>
    statement`${random.pick([
      "print(o:get(1))",
      "print(o.value, o[1], o.field9, Base.store.value)",
      'print(o["val" .. "ue"], rawget(o, "value"))',
      "print(o:get(o:get(2)))",
      "o.value = (o.value or 0) + 1",
      "print(o:get((function() o.get = nil o.value = 0.5 end)()))",
    ])}`;
  const probe = () => statement`print(pcall(probe, object))`;
  scope.frame.steps += 100 * scope.repeats;
  return statement`do local Base, Derived, object = { value = 1, store = {} }, {}, {}${block([
    statement`Base.__index, Derived.__index = Base, Derived setmetatable(Derived, Base) setmetatable(object, Derived)`,
    statement`${method("Base")}`,
    statement`local function probe(o)${block(random.several(1, 3, use))}end`,
    random.several(1, 4, () => [probe(), change()]).flat(),
    probe(),
  ])}end`;
}

/** Reads and writes around both ends of an array that has holes. */
export function arrayWalk(scope) {
  const { random } = scope;
  const place = () =>
    text`t[${random.pick(["i", "i", "i + 1", "i - 1", "i * 2", "i / 2", "i // 2", "-i", "i + 0.0", key(scope)])}]`;
  const value = () => random.pick(["i", "nil", "false", "i / 2", place(), expression(scope, "any", 0)]);
  const change = () =>
    random.chance(0.7)
      ? statement`${place()} = ${value()}`
      : statement`${place()}, ${place()} = ${value()}, ${value()}`;
  const pass = () =>
    statement`for i = ${random.pick(["1, 5", "0, 3", "12, 1, -1", "2, 20, 2", "1, 9"])} do${block(random.several(1, 2, change))}end`;
  const start = random.pick([
    "{}",
    "{ 1, 2, 3 }",
    "{ nil, 2, nil, false }",
    "{ [1] = 1, [2] = 2, [4] = 4 }",
    "setmetatable({ 1 }, { __index = { 5, 6, 7 } })",
  ]);
  scope.frame.steps += 50 * scope.repeats;
  return statement`do local t = ${start}${block([
    random.several(1, 3, pass),
    statement`print(t[-1], t[0], t[0.5], table.unpack(t, 1, 13))`,
    statement`local n = #t print((n == 0 or rawget(t, n) ~= nil) and rawget(t, n + 1) == nil)`,
    statement`local all, leading = 0, 0 for _ in pairs(t) do all = all + 1 end for i in ipairs(t) do leading = i end print(all, leading)`,
  ])}end`;
}
