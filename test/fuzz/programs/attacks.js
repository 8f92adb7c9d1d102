// Statements that break what an optimiser would like to assume. The change is made in the open, through an alias, by
// `load`, or by a module that is required under a computed name.
import { block, statement, text } from "../tree.js";
import { expression } from "./expressions.js";
import { body, statements } from "./statements.js";

// A standard function, arguments to probe it with, and a stand-in that the rest of a program can live with.
const REPLACEMENTS = [
  ["math.floor", "2.5", "function(x) return x + 0.5 end"],
  ["math.abs", "-3", "function(x) return 7 end"],
  ["math.sqrt", "4", "function(x) return 3, 4 end"],
  ["math.max", "1, 2", "math.min"],
  ["math.type", "1", "type"],
  ["string.sub", '"hello", 2', 'function(s) return "cut" end'],
  ["string.byte", '"a"', "function() return 2.0 end"],
  ["string.format", '"%d", 1', "function(f) return f end"],
  ["string.upper", '"a"', "string.reverse"],
  ["table.insert", "{}, 1", 'function() print("insert") end'],
  ["table.unpack", "{ 1 }", "function() return 1, 2, 3 end"],
  ["_G.type", "1", 'function() return "thing" end'],
  ["_G.select", '"#", 1', "function() return 5 end"],
  ["_G.tostring", "1", 'function() return "text" end'],
  ["_G.rawequal", "1, 1", "function() return false end"],
  ["_G.ipairs", "{}", "function(t) return next, { 8, 9 } end"],
  ["_G.pairs", "{}", "function(t) return next, { 4 } end"],
  ["_G.pcall", "type, 1", '(function(old) return function(...) return "caught", old(...) end end)(pcall)'],
  [
    "_G.setmetatable",
    "{}, {}",
    '(function(old) return function(...) print("set") return old(...) end end)(setmetatable)',
  ],
];

const computed = (name) => `"${name.slice(0, 2)}" .. "${name.slice(2)}"`;

/** Runs `source` from somewhere that the compiler may or may not see. */
function indirectly(scope, source) {
  const name = `hidden${++scope.names.count}`;
  return scope.random.pick([
    () => statement`do ${source} end`,
    () => statement`load([==[${source}]==], "=${name}")()`,
    () => statement`_G[${computed("load")}]([==[${source}]==], "=${name}")()`,
    () => {
      scope.files[`${name}.lua`] = block([statement`${source}`]);
      return statement`require(${scope.random.pick([`"${name}"`, computed(name)])})`;
    },
  ])();
}

function replaceStandardFunction(scope) {
  const [path, operands, standIn] = scope.random.pick(REPLACEMENTS);
  const [library, name] = path.split(".");
  const callee = library === "_G" ? name : path;
  const change = scope.random.pick([
    `${callee} = ${standIn}`,
    `local alias = ${library} alias.${name} = ${standIn}`,
    `${library}[${computed(name)}] = ${standIn}`,
    `rawset(package.loaded.${library}, "${name}", ${standIn})`,
    `for k, v in next, { ${name} = ${standIn} } do _ENV.${library}[k] = v end`,
  ]);
  const uses = [`print(${callee}(${operands}))`];
  if (/pairs/.test(name)) uses.push(`for k, v in ${name}({ 1 }) do print(k, v) end`);
  if (library === "string") uses.push(`print(("abc"):${name}(1))`);
  if (library === "math") uses.push(`print(${callee}(${operands}) .. "")`);
  const [probe, alias] = [scope.name("probe"), scope.name("alias")];
  return [
    statement`local ${alias} = ${callee} local function ${probe}() ${uses.join(" ")} print(${alias}(${operands})) end ${probe}()`,
    indirectly(scope, change),
    statement`${probe}()`,
  ];
}

function changeGlobal(scope) {
  const name = `global${++scope.names.count}`;
  const change = scope.random.pick([
    `${name} = function() return 2.0, "changed" end`,
    `_G[${computed(name)}] = math.type`,
    `${name} = setmetatable({}, { __call = function(_, x) return x, x end })`,
    `${name} = nil setmetatable(_G, { __index = function(_, k) return function() return k end end })`,
    `setmetatable(_G, { __newindex = function(t, k, v) print("new", k) rawset(t, k, v) end })`,
  ]);
  return [
    statement`function ${name}(x) return x + 1 end print(${name}(1))`,
    indirectly(scope, change),
    statement`print(${name}(1)) ${name}_next = 1 print(${name}_next)`,
  ];
}

function changeBasicMetatable(scope) {
  const [change, use] = scope.random.pick([
    [`getmetatable("").__mod = function(a, b) return a .. b end`, `"a" % 1`],
    [`getmetatable("").__call = function(s, i) return s:rep(i) end`, `("ab")(2)`],
    [`string.twice = function(s) return s .. s end`, `("ab"):twice()`],
    [`debug.setmetatable(0, { __index = math })`, `(2.5):floor(), (3).pi`],
    [`debug.setmetatable(nil, { __index = function(_, k) return k end })`, `absent.field`],
    [`debug.setmetatable(true, { __add = function() return 0.5 end })`, `(1 < 2) + 1`],
    [`debug.setmetatable(print, { __len = function() return 2.0 end })`, `#print + 1`],
  ]);
  const probe = () => statement`print(pcall(function() return ${use} end))`;
  return [probe(), indirectly(scope, change), probe()];
}

/** A yield that reaches ordinary code only through what is loaded later. */
function hiddenYield(scope) {
  const name = `pause${++scope.names.count}`;
  return [
    statement`function ${name}(x) return x end function ${name}_work(n) local sum = 0 for i = 1, n do sum = sum + ${name}(i) end return sum end print(${name}_work(2))`,
    indirectly(
      scope,
      `${name} = coroutine.yield local step = coroutine.wrap(${name}_work) print(step(2), step(0.5), step(4))`,
    ),
  ];
}

function ownEnvironment(scope) {
  const inner = scope.inner();
  const environment = scope.random.pick([
    text`setmetatable({}, { __index = _ENV })`,
    text`setmetatable({ math = setmetatable({ abs = math.floor }, { __index = math }) }, { __index = _ENV })`,
    text`setmetatable({}, { __index = _ENV, __newindex = _ENV })`,
  ]);
  if (scope.random.chance(0.5)) return statement`do local _ENV = ${environment}${body(inner)}end`;
  const content = block(statements(scope.immediate()));
  return statement`do local function run(_ENV)${content}end run(${environment}) end`;
}

function loadedCode(scope) {
  const inner = scope.immediate({ variadic: true });
  inner.variables = [];
  const content = body(inner.inner({ emphasis: scope.emphasis.filter(([, family]) => !family.attacks) }));
  return statement`print(pcall(load([===[${content}]===], "=loaded"), ${expression(scope, "any")}))`;
}

export function attack(scope) {
  const attacks = [replaceStandardFunction, replaceStandardFunction, changeGlobal, changeBasicMetatable, hiddenYield];
  return scope.random.pick([...attacks, ownEnvironment, loadedCode])(scope);
}
