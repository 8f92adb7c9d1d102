// The classes of a small game, apart from how they are declared. A `style` spells construction and calls to a parent.
import { hasIntegers } from "../probes.js";
import { block, statement } from "../tree.js";

export const FIELDS = { hp: "100", speed: "1.5", name: '"nobody"', alive: "true", level: "1" };

// Expressions by type. `I`, `F` and `S` stand for smaller ones.
const INTEGERS = ["self.hp", "self.level", "self.level", "#self.items", "#self.name", "2", "7"];
const FLOATS = ["self.speed", "self.pos.x", "self.pos.y", "0.5", "2.0"];
const STRINGS = ["self.name", '"hit"'];
const COMPOUND = {
  I: ["I + I", "I * 2", "I - 1", "I % 5", "math.max(1, I - I)", "math.floor(F)", "(self.alive and I or 0)"],
  F: ["F * F", "F + I", "I / 2", "-F", "math.min(F, 9.0)", "math.sqrt(F * F)", "self.pos:Length()"],
  S: ['S .. ":" .. I', 'S .. " at " .. F', "self.name:upper()", 'string.format("%s/%s", S, I)', "tostring(F)"],
};

/** A method calls only those above it, or the one that it overrides, so calls end. */
export const METHODS = {
  Power: { parameters: [], steps: ["self.level = self.level + 1"], results: ["I"] },
  Position: { parameters: [], steps: [], results: ["self.pos.x, self.pos.y", "F, F"] },
  Describe: { parameters: [], steps: ["print(self:Power())"], results: ["S", 'S .. "#" .. self:Power()'] },
  Damage: {
    parameters: ["amount"],
    steps: [
      "self.hp = self.hp - amount",
      "self.hp = math.max(0, self.hp - amount * self.level)",
      "if amount > I then self.alive = false return end",
      'if not self.alive then return nil, "dead" end',
      "self.items[#self.items + 1] = amount",
      "table.insert(self.items, I)",
    ],
    results: ["", "self.hp", "self.hp > 0", "self.hp, amount"],
  },
  Move: {
    parameters: ["dt"],
    steps: [
      "self.pos.x = self.pos.x + self.speed * dt",
      "self.pos = self.pos:Plus(VECTOR)",
      "self.pos = self.pos + VECTOR",
      "local x, y = self:Position() self.pos.y = x * dt + y",
      "for i = 1, 3 do self.speed = self.speed + dt / i end",
    ],
    results: ["", "self", "self:Position()", "F"],
  },
  Attack: {
    parameters: ["other"],
    steps: [
      "print(other:Damage(self:Power()))",
      "self.target = other",
      "if other.hp < self.hp then other.level = I end",
      "print(other.name .. other:Describe(), other == self)",
      "local x, y = other:Position() print(x - F, y)",
    ],
    results: ["other:Damage(I)", "other.alive", "other.hp + I"],
  },
  Update: {
    parameters: ["dt"],
    steps: [
      "self:Move(dt)",
      "if self.target then print(self:Attack(self.target)) end",
      "print(self.target.name)",
      "local sum = 0 for _, item in ipairs(self.items) do sum = sum + item end print(sum)",
      'print(select("#", self:Damage(I)))',
      "self.age = (self.age or 0) + dt",
    ],
    results: ["", "self:Describe()", "self:Move(F)", "self.age"],
  },
};

function expand(game, template, depth = 1) {
  const { random, version, style } = game;
  const leaves = { I: INTEGERS, F: FLOATS, S: STRINGS };
  const compound = { ...COMPOUND, I: hasIntegers(version) ? [...COMPOUND.I, "I // 2", "I & 15"] : COMPOUND.I };
  return template
    .replace("VECTOR", () => style.create("Vector", "F, dt"))
    .replace(/\b[IFS]\b/g, (type) =>
      depth > 0 && random.chance(0.5)
        ? `(${expand(game, random.pick(compound[type]), depth - 1)})`
        : random.pick(leaves[type]),
    );
}

const returning = (values) => (values ? statement`return ${values}` : []);

function method(game, name, model) {
  const { random, style } = game;
  const { parameters, steps, results } = METHODS[name];
  const chosen = steps.filter(() => random.chance(0.35)).map((step) => statement`${expand(game, step)}`);
  const upward = model.parent && style.callParent(model, name, parameters);
  const inherited = upward && random.pick([`print(${upward})`, upward, "", ""]);
  const ending = upward && !inherited && random.chance(0.7) ? upward : expand(game, random.pick(results));
  return { name, parameters, body: block([inherited ? statement`${inherited}` : [], chosen, returning(ending)]) };
}

const fixed = (name, parameters, source) => ({ name, parameters, body: block([statement`${source}`]) });

export function vectorClass({ style }) {
  const sum = (a, b) => `return ${style.create("Vector", `${a}.x + ${b}.x, ${a}.y + ${b}.y`)}`;
  return {
    name: "Vector",
    fields: { x: "0.0", y: "0.0" },
    constructor: fixed("", ["x", "y"], "self.x, self.y = x, y"),
    methods: [
      fixed("Length", [], "return math.sqrt(self.x * self.x + self.y * self.y)"),
      fixed("Plus", ["other"], sum("self", "other")),
      fixed("__add", ["other"], sum("self", "other")),
    ],
  };
}

/** Every constructor takes a name and a number of hit points. */
export function entityClass(game, name, parent) {
  const { random, style } = game;
  const model = { name, parent };
  const fields = Object.entries(FIELDS).filter(() => !parent || random.chance(0.2));
  const setUp = parent
    ? ["self.level = 3", "self.speed = self.speed * 2", "self.shield = hp"].filter(() => random.chance(0.4))
    : ["self.name = name", "self.hp = hp", "self.items = {}", `self.pos = ${style.create("Vector", "0.5, 2.0")}`];
  // A method that runs before the object is whole.
  const early = random.chance(0.1) ? random.between(0, setUp.length) : -1;
  const steps = early < 0 ? setUp : setUp.toSpliced(early, 0, "print(pcall(self.Describe, self))");
  const constructor = { parameters: ["name", "hp"], body: block(steps.map((step) => statement`${step}`)) };
  return Object.assign(model, {
    fields: Object.fromEntries(fields),
    constructor: !parent || random.chance(0.7) ? constructor : undefined,
    methods: Object.keys(METHODS)
      .filter(() => !parent || random.chance(0.3))
      .map((methodName) => method(game, methodName, model)),
  });
}
