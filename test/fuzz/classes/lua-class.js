import { expression, values } from "../programs/expressions.js";
import { returnStatement } from "../programs/functions.js";
import { statements } from "../programs/statements.js";
import { block, commas, statement, text } from "../tree.js";
import { design, exercise, members, methodParts, operatorBody, OPERATORS } from "./design.js";

/** Only following the values shows that the keyword is replaced. */
const OWN_SWITCH = `(function(t, k) t[k] = function(subject) return function() print("own", type(subject)) end end end)(_G, "swi" .. "tch")`;

/** A function as `switch` and `try` take one. */
function clause(scope, parameter = "") {
  const { random } = scope;
  const inner = scope.immediate({ results: [] });
  inner.room = 1;
  const content = block([statement`print("clause", ${parameter || 0})`, statements(inner, 2, 0)]);
  const ending = random.pick([
    "",
    'error("raised")',
    "error({})",
    { ...returnStatement(inner), type: "text" },
    text`return ${values(inner)}`,
  ]);
  return text`function(${parameter})${content}${ending} end`;
}

const usedOrNot = (random, called) => (random.chance(0.5) ? statement`print(${called})` : statement`${called}`);

function switchStatement(scope) {
  const { random } = scope;
  const keys = ["[1]", "[2.0]", "a", '["b"]', "[true]", '[{ 3, "ab", 0.5 }]', "[default]"].filter(() =>
    random.chance(0.5),
  );
  const cases = keys.map((key) => text`${key} = ${random.chance(0.7) ? clause(scope) : expression(scope, "any", 1)}`);
  const subject = random.chance(0.6)
    ? random.pick(["1", "1.0", "2", "3", '"a"', '"ab"', "true"])
    : expression(scope, "any", 1);
  return usedOrNot(random, text`switch (${subject}) { ${commas(cases)} }`);
}

function tryStatement(scope) {
  const { random } = scope;
  const wrap = (parameter) =>
    random.chance(0.5) ? text`(${clause(scope, parameter)})` : text`{ ${clause(scope, parameter)} }`;
  const handler = random.chance(0.7) ? text` :catch ${wrap("problem")}` : "";
  if (random.chance(0.4)) return statement`try ${wrap()}${handler}`;
  return usedOrNot(random, text`try ${wrap()}${handler} :finally ${wrap("outcome")}`);
}

function declaration(plan, name, parents) {
  const { random } = plan.scope;
  const [parent] = parents;
  const define = (method) => {
    const { parameters, body } = methodParts(plan, method, name, parent && `${random.pick(parents)}.${method.name}`);
    return text`${method.name} = function(self${parameters})${body}`;
  };
  const construction = parent ? `${parent}.constructor(self, n + 1)` : "self.n = n";
  const entries = [
    ...members(random, !parent),
    ...(!parent || random.chance(0.5) ? [`constructor = function(self, n) ${construction} print("${name}") end`] : []),
    ...plan.methods.filter(() => !parent || random.chance(0.5)).map(define),
    ...Object.keys(OPERATORS)
      .filter(() => random.chance(0.2))
      .map((event) => text`${event} = function${operatorBody(random, event)}`),
  ];
  const heritage = parents.length > 1 ? ` extends (${parents.join(", ")})` : parent ? ` extends "${parent}"` : "";
  return statement`class "${name}"${heritage} {${block(entries.map((entry) => statement`${entry};`))}}`;
}

function use(random, object, name, method) {
  return text`${random.pick([
    `return ${object}:instanceof(${name}), ${object}:instanceof "${name}", ${object}:getClass() == ${name}`,
    `return ${object}:clone().n, Class(${name}):getName()`,
    `function ${name}:${method}() print("late") return 1, 2 end`,
    `${name}.${random.pick([method, "y", "extra"])} = ${random.pick(["nil", "false", "2.0"])}`,
    `return ${name}.${method}(${random.pick([object, name])}, 1, 2)`,
    `return ${name}.n, ${name}(7).n`,
  ])}`;
}

export function generateLuaClassProgram(seed) {
  const plan = design(seed);
  const { random, emphasis } = plan.scope;
  for (const make of [switchStatement, tryStatement]) if (random.chance(0.6)) emphasis.push([4, { make, nests: true }]);
  const names = random.several(1, 5, (index) => `Class${index}`);
  const ancestry = new Map();
  const declarations = names.map((name, index) => {
    const related = (a, b) => ancestry.get(a).has(b) || ancestry.get(b).has(a);
    const candidates =
      index > 0 && random.chance(0.75) ? random.several(1, 3, () => names[random.between(0, index - 1)]) : [];
    const parents = candidates.filter((parent, i) => !candidates.slice(0, i).some((other) => related(parent, other)));
    ancestry.set(name, new Set([name, ...parents.flatMap((parent) => [...ancestry.get(parent)])]));
    return declaration(plan, name, parents);
  });
  const uses = exercise(plan, names, { create: (name) => name, use: (...operands) => use(random, ...operands) });
  const replacement = random.chance(0.15) ? statement`do ${OWN_SWITCH} end` : [];
  return { "main.lua": block([text`require "class"`, declarations, replacement, uses, statements(plan.scope, 2)]) };
}
