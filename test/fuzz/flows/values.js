// Scenes in which a field, a parameter, a variable or a result stops having the type that it always had.
import { oddEnding, oddValue, probe } from "../probes.js";
import { statement, text } from "../tree.js";
import { changeField } from "./changes.js";
import { carried } from "./routes.js";
import { anyType, usesOf, valueOf } from "./uses.js";

export function fieldScene(file) {
  const { project } = file;
  const { random } = project;
  const fields = random.several(1, 3, (i) => ({ key: ["size", "mass", "label"][i], type: anyType(random) }));
  const constructor = `{ ${fields.map(({ key, type }) => `${key} = ${valueOf(random, type)}`).join(", ")} }`;
  const made = random.chance(0.5) ? `${file.helper("make", "", `return ${constructor}`)}()` : constructor;
  const record = file.variable("record", made);
  const check = ({ key, type }) =>
    random.chance(0.5)
      ? `return ${usesOf(project, type, `${record}.${key}`)}`
      : `return ${file.helper("read", "r", `return ${usesOf(project, type, `r.${key}`)}`)}(${record})`;
  return {
    checks: fields.map(check).map(probe),
    trick: () => changeField(file, record, random.pick(fields).key, oddValue(random)),
  };
}

export function itemScene(file) {
  const { project } = file;
  const { random } = project;
  const type = random.pick(["integer", "float", "string"]);
  const list = file.variable("list", `{ ${random.several(2, 2, () => valueOf(random, type)).join(", ")} }`);
  const loop = random.pick(["for i = 1, 2 do local v = t[i]", "for _, v in ipairs(t) do"]);
  const walk = file.helper("walk", "t", `${loop} print(${usesOf(project, type, "v")}) end`);
  const change = random.pick(["t[2] = v", "table.insert(t, 1, v)", "rawset(t, 1, v)", "t[#t] = v", "table.remove(t)"]);
  return {
    checks: [probe(`return ${walk}(${list})`)],
    trick: () => statement`${file.helper("change", "t, v", change)}(${carried(file, list)}, ${oddValue(random)})`,
  };
}

export function parameterScene(file) {
  const { project } = file;
  const { random } = project;
  const types = [anyType(random), anyType(random)];
  const f = file.helper("work", "a, b", `return ${usesOf(project, types[0], "a")}, ${usesOf(project, types[1], "b")}`);
  const [a, b] = types.map((type) => valueOf(random, type));
  const odd = oddValue(random);
  const operands = random.pick([`${odd}, ${b}`, `${a}, ${odd}`, a]);
  const oddCall = random.pick([
    () => text`local f = ${carried(file, f)} return f(${operands})`,
    () => text`return ${f}(${a}, ${carried(file, odd)})`,
    () => text`return pcall(${carried(file, f)}, ${operands})`,
    () => text`return ${f}(${file.helper("give", "", `return ${operands}`)}())`,
    () => text`local t = { go = ${f} } return t:go(${b})`,
    () => text`setmetatable({}, { __newindex = ${carried(file, f)} }).key = 1`,
    () => text`return setmetatable({}, { __pow = ${f} }) ^ ${carried(file, odd)}`,
    () => text`for v in ${f}, ${a} do return v end`,
    () => text`return string.gsub("a1", "(.)(.)", ${carried(file, f)})`,
    () => text`return coroutine.resume(coroutine.create(${f}), ${operands})`,
    () => text`${project.host()}.call(${f}, ${random.pick(["0.5", '"abc"', "nil"])})`,
  ]);
  return { checks: [probe(`return ${f}(${a}, ${b})`)], trick: () => probe(oddCall()) };
}

export function variableScene(file) {
  const { project } = file;
  const { random } = project;
  const type = anyType(random);
  const home = file.nearby();
  const name = home.variable("state", valueOf(random, type));
  const shared = (parameters, body) => home.variable("state", { parameters, body }, file);
  const read = shared("()", `return ${usesOf(project, type, name)}`);
  function trick() {
    const set = shared("(v)", `${name} = v`);
    if (random.chance(0.6)) return statement`do local set = ${carried(file, set)} set(${oddValue(random)}) end`;
    // The change comes between two reads in one function.
    const reread = shared("(f, v)", `print(${usesOf(project, type, name)}) f(v) return ${usesOf(project, type, name)}`);
    return probe(text`return ${reread}(${carried(file, set)}, ${oddValue(random)})`);
  }
  return { checks: [probe(`return ${read}()`)], trick };
}

/** Uses of a call that show how many results it gives. */
function countingUses({ random }, call) {
  const uses = [
    "return @",
    "return (@)",
    "return @, 9",
    "return 9, @",
    'return select("#", @)',
    "local a, b, c = @ return a, b, c",
    "local t = { 0, @ } return t[2], t[3], t[4]",
    "return @ + 1",
    'return @ .. ""',
    "return type(@)",
    "if @ then return 1 end",
    "print(@)",
  ];
  return random.several(2, 3, () => random.pick(uses).replace("@", call));
}

export function returnsScene(file) {
  const { project } = file;
  const { random } = project;
  const type = anyType(random);
  const value = () => (random.chance(0.7) ? valueOf(random, type) : oddValue(random));
  const exit = () =>
    random.pick([
      "return",
      "return ...",
      "return n, ...",
      'return ("ab"):byte(1, n)',
      'error("no result")',
      `return nil, "problem"`,
      ...[1, 1, 1, 2, 3].map((count) => `return ${random.several(count, count, value).join(", ")}`),
    ]);
  const exits = random.several(0, 3, (i) => `if n == ${i} then ${exit()} end `).join("");
  const inner = file.helper("choose", "n, ...", exits + (random.chance(0.7) ? exit() : ""));
  const f = random.chance(0.3) ? file.define("relay", "...", `return ${inner}(...)`) : inner;
  const call = (callee) => `${callee}(${random.between(0, 3)}${random.pick(["", ", 5", ", nil, 6.0"])})`;
  return {
    checks: [...countingUses(project, call(f)), `return ${call(f)}`].map(probe),
    trick: () => countingUses(project, call("f")).map((use) => probe(text`local f = ${carried(file, f)} ${use}`)),
  };
}

export function methodScene(file) {
  const { project } = file;
  const { random } = project;
  const method = `get = function(self, n) return self.base + n end`;
  const holder = file.nearby().variable("holder", `{ base = ${valueOf(random, "integer")}, ${method} }`, file);
  const heir = random.chance(0.4) ? file.variable("heir", `setmetatable({}, { __index = ${holder} })`) : holder;
  const standIn = random.chance(0.8) ? `function() ${oddEnding(random)}` : oddValue(random);
  return {
    checks: countingUses(project, random.pick([`${heir}:get(1)`, `${heir}.get(${heir}, 2)`])).map(probe),
    trick: () => changeField(file, random.pick([holder, heir]), "get", standIn),
  };
}

export function exportScene(file) {
  const { project } = file;
  const { random } = project;
  const home = file.earlier.length > 0 ? random.pick(file.earlier) : file;
  const name = project.name("exported");
  home.add(statement`function ${home.name}.${name}(n) return n + 1 end`);
  const caller = home.variable("caller", { parameters: "()", body: `return ${home.name}.${name}(1)` }, file);
  const module =
    home === file ? home.name : random.pick([home.name, `require("${home.name}")`, `package.loaded.${home.name}`]);
  return {
    checks: [...countingUses(project, `${home.name}.${name}(2)`), `return ${caller}()`].map(probe),
    trick: () => changeField(file, module, name, `function() ${oddEnding(random)}`),
  };
}

const METAMETHODS = [
  ["__index = function(_, k) return k end", "return @.absent, @[3]"],
  ["__index = { absent = 2.0 }", "return @.absent + 1"],
  ["__index = { absent = function() return 1, 2 end }", "return @:absent()"],
  ['__newindex = function(_, k, v) print("set", k, v) end', "@.fresh = 1 local v = @.fresh @.fresh = nil return v"],
  ["__newindex = {}", "@[2] = 5 local v = @[2] @[2] = nil return v"],
  ["__len = function() return 2.5 end", "return #@ + 1"],
  ["__call = function(_, a) return a, a end", "return @(1)"],
  ["__eq = function() return true end", "return @ == setmetatable({}, getmetatable(@)), @ ~= {}"],
  ["__add = function() return 2.0 end", "return @ + 1"],
  ['__tostring = function() return "named" end', "return tostring(@)"],
  ["__concat = function() return 1 end", 'return @ .. "x"'],
];

export function metatableScene(file) {
  const { random } = file.project;
  const [entry, use] = random.pick(METAMETHODS);
  const metatable = random.chance(0.4) && file.nearby().variable("meta", "{}", file);
  const table = file.variable("plain", metatable ? `setmetatable({ 1, x = 1 }, ${metatable})` : "{ 1, x = 1 }");
  const [, event, handler] = /^(\w+) = (.*)$/.exec(entry);
  const tricks = metatable
    ? [() => changeField(file, random.pick([metatable, `getmetatable(${table})`]), event, handler)]
    : [
        () => statement`setmetatable(${carried(file, table)}, { ${entry} })`,
        () => statement`setmetatable(${table}, ${carried(file, `{ ${entry} }`)})`,
        () => statement`do local set = ${carried(file, "setmetatable")} set(${table}, { ${entry} }) end`,
        () => statement`setmetatable(${table}, { ["__" .. ${carried(file, `"${event.slice(2)}"`)}] = ${handler} })`,
      ];
  const user = file.helper("use", "t", use.replaceAll("@", "t"));
  return { checks: [use.replaceAll("@", table), `return ${user}(${table})`].map(probe), trick: random.pick(tricks) };
}
