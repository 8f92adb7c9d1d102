import { block, commas, statement, text } from "../tree.js";
import { design, exercise, members, methodParts, operatorBody, OPERATORS } from "./design.js";

const MIXIN = `do mixin "Tagged" { tag = 0.5, tags = { 1, 2 } }
  accessor "Tag->tag"
  function Retag(self) self.tags[1] = self.tags[1] + self.tag return self.tags[1] end
end`;

function classFile(plan, { name, parent, kind, mixes, isImplementer }) {
  const { random } = plan.scope;
  const define = (method) => {
    const { parameters, body } = methodParts(plan, method, name, parent && `super.${method.name}`);
    return statement`function ${method.name}(self${parameters})${body}`;
  };
  const own = plan.methods.filter(() => !parent || random.chance(0.5)).map(define);
  const operators = Object.keys(OPERATORS).filter(() => random.chance(0.2));
  const sometimes = (probability, source) => (random.chance(probability) ? [statement`${source}`] : []);
  const content = block([
    sometimes(
      parent ? 0.5 : 1,
      `function Initialize(self, n) ${parent ? "super.Initialize(self, n + 1)" : "self.n = n"} print("${name}") end`,
    ),
    sometimes(parent ? 0 : 1, 'accessor "Y->y"'),
    sometimes(
      0.4,
      "shared_block { count = 0 } function Count(self) shared.count = shared.count + 1 return shared.count end",
    ),
    sometimes(0.2, "function Above(self) return super_shared and super_shared.count end"),
    sometimes(0.2, "local calls = 0 function this.Static() calls = calls + 1 return calls end"),
    sometimes(0.2, `finally(function() print("finally", this == ${name}) end)`),
    own,
    operators.map((event) => statement`function ${event}${operatorBody(random, event)}`),
  ]);
  const clauses = [
    parent && `extends "${parent.name}"`,
    mixes && 'mixin "Tagged"',
    isImplementer && 'implements "Runner"',
  ];
  const head = `${kind} "${name}"${clauses
    .filter(Boolean)
    .map((clause) => ` : ${clause}`)
    .join("")}`;
  return block([statement`do ${head} { ${commas(members(random, !parent))} }${content}end`]);
}

function use(random, object, name) {
  return text`return ${random.pick([
    `${object}:Count(), ${object}:Count()`,
    `${object}:Above()`,
    `${object}:Retag(), ${object}:GetTag()`,
    `${object}:SetY(2.0), ${object}:GetY()`,
    `${name}.Static()`,
    `lava.is_a(${object}, ${name}), lava.implements(${object}, Runner), lava.validClass(${object})`,
    `${name}:New(7).n`,
  ])}`;
}

export function generateLavaProgram(seed) {
  const plan = design(seed);
  const { random } = plan.scope;
  const classes = [];
  const count = random.between(1, 4);
  for (let index = 0; index < count; index++) {
    const parent = random.chance(0.85) ? random.pick(classes) : undefined;
    const kind = index < count - 1 && random.chance(0.3) ? "abstract" : random.pick(["class", "class", "singleton"]);
    const isNew = (trait) => !parent && random.chance(trait);
    classes.push({ name: `Class${index}`, parent, kind, mixes: isNew(0.5), isImplementer: isNew(0.4) });
  }
  const files = {
    "Tagged.lua": block([statement`${MIXIN}`]),
    "Runner.lua": block([statement`do interface "Runner" {} function ${plan.methods[0].name}(self) end end`]),
    ...Object.fromEntries(classes.map((model) => [`${model.name}.lua`, classFile(plan, model)])),
  };
  const concrete = classes.filter(({ kind }) => kind !== "abstract").map(({ name }) => name);
  const main = block([
    text`lava = require "lava" class, abstract, singleton, mixin, interface = lava.class, lava.abstract, lava.singleton, lava.mixin, lava.interface`,
    Object.keys(files).map((path) => statement`lava.loadClass "${path}"`),
    exercise(plan, concrete, { create: (name) => `${name}:New`, use: (object, name) => use(random, object, name) }),
  ]);
  return { "main.lua": main, ...files };
}
