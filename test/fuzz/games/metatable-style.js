// The common spellings of a class that is written with `setmetatable`.
import { block, statement, text } from "../tree.js";

class Spelling {
  hasOpenClasses = true;
  showsMetatables = true;

  constructor(random) {
    this.random = random;
    this.isGlobal = random.chance(0.25);
    this.entry = random.pick([".new", ".new", ":new", ":new", ""]);
    this.metatable = random.pick(["class", "class", "class", "separate", "inline", "late"]);
    /** With `init`, one constructor serves all. Otherwise each class has its own, which starts from its parent's. */
    this.hasInit = random.chance(0.5);
    this.hasSuperField = random.chance(0.25);
    this.hasDefaultsOnClass = random.chance(0.5);
    this.hasAlias = random.chance(0.15);
    this.isInBranch = !this.isGlobal && random.chance(0.15);
    this.hasHelper = this.metatable === "class" && random.chance(0.4);
    if (this.hasHelper) this.sharedFiles = { "derive.lua": block([text`${this.#helper()}`]) };
  }

  get #call() {
    return this.entry === "" ? "__call = function(class, ...) return class.new(class, ...) end" : "";
  }

  #helper() {
    const [copying, link] = this.random.chance(0.3)
      ? ["for k, v in pairs(base or {}) do made[k] = v end", ""]
      : ["", "__index = base,"];
    return `return function(base) local made = {} ${copying} made.__index = made return setmetatable(made, { ${link} ${this.#call} }) end`;
  }

  create(name, operands) {
    return `${name}${this.entry}(${operands})`;
  }

  callParent(model, name, operands) {
    return `${this.hasSuperField ? `${model.name}.super` : model.parent.name}.${name}(${["self", ...operands].join(", ")})`;
  }

  opening(models) {
    return models.map(({ name }) => text`${this.isGlobal ? "" : `local ${name} = `}require "${name}"`);
  }

  file(model) {
    const { name, parent, fields, methods } = model;
    const defaults = this.hasDefaultsOnClass ? Object.entries(fields) : [];
    const content = block([
      this.opening([name === "Vector" ? [] : { name: "Vector" }, parent ?? []].flat()),
      this.#declaration(model).map((line) => text`${line}`),
      defaults.map(([key, value]) => statement`${name}.${key} = ${value}`),
      this.#construction(model),
      this.hasAlias ? text`local Alias = ${name}` : [],
      methods.map((method) => this.#method(this.hasAlias && this.random.chance(0.5) ? "Alias" : name, method)),
      this.isGlobal ? [] : text`return ${name}`,
    ]);
    return this.isInBranch ? block([text`if type then${content}end`]) : content;
  }

  #declaration({ name, parent }) {
    const start = `${this.isGlobal ? "" : "local "}${name} =`;
    const base = parent?.name;
    const call = this.#call;
    if (this.hasHelper) {
      const made = `require("derive")(${base ?? ""})`;
      const lines = this.random.chance(0.3)
        ? [`local all = { ${name} = ${made} }`, `${start} all.${name}`]
        : [`${start} ${made}`];
      return [...lines, ...(base && this.hasSuperField ? [`${name}.super = ${base}`] : [])];
    }
    const copying = `for k, v in pairs(${base}) do ${name}[k] = v end`;
    const lookup = `{ ${[base && `__index = ${base}`, call].filter(Boolean).join(", ")} }`;
    const table = this.random.weighted([
      [base || call ? 3 : 0, [`${start} setmetatable({}, ${lookup})`]],
      [base || call ? 2 : 0, [`${start} {}`, `setmetatable(${name}, ${lookup})`]],
      [base && !call && this.metatable === "class" ? 3 : 0, [`${start} setmetatable({}, ${base})`]],
      [base && !call ? 0.5 : 0, [`${start} {}`, copying]],
      [base || call ? 0 : 1, [`${start} {}`]],
      [base || call ? 0 : 0.3, [`${start.replace(" =", ", spare =")} {}, {}`]],
    ]);
    const index = { class: `${name}.__index = ${name}`, separate: `local meta = { __index = ${name} }` }[
      this.metatable
    ];
    return [...table, index, base && this.hasSuperField && `${name}.super = ${base}`].filter(Boolean);
  }

  #construction(model) {
    const { name, parent, fields, constructor = { parameters: ["name", "hp"], body: " " } } = model;
    const parameters = constructor.parameters.join(", ");
    const takesClass = this.entry !== ".new";
    const owner = takesClass ? "class" : name;
    const metatable =
      { separate: "meta", inline: `{ __index = ${owner}, __add = ${owner}.__add }` }[this.metatable] ?? owner;
    const late = this.metatable === "late" ? `${owner}.__index = ${owner} ` : "";
    const head = (list) => `function ${name}.new(${takesClass ? "class, " : ""}${list}) ${late}`;
    const own = this.hasDefaultsOnClass ? [] : Object.entries(fields);
    const assignments = own.map(([key, value]) => `self.${key} = ${value} `).join("");
    if (this.hasInit) {
      const first = parent ? `${this.callParent(model, "init", constructor.parameters)} ` : "";
      const inheritsNew = parent && takesClass && this.metatable !== "separate";
      return [
        ...(inheritsNew
          ? []
          : [text`${head("...")}local self = setmetatable({}, ${metatable}) self:init(...) return self end`]),
        text`function ${name}:init(${parameters}) ${first}${assignments}${constructor.body}end`,
      ];
    }
    // The colon form, where `self` is the class until the object exists.
    const opening =
      takesClass && this.random.chance(0.5)
        ? `function ${name}:new(${parameters}) local class = self ${late}`
        : head(parameters);
    const object = parent
      ? this.create(parent.name, parameters)
      : `{ ${own.map((field) => field.join(" = ")).join(", ")} }`;
    const rest = text`${parent ? assignments : ""}${constructor.body}`;
    return this.random.chance(0.7)
      ? text`${opening}local self = setmetatable(${object}, ${metatable}) ${rest}return self end`
      : text`${opening}local self = ${object} ${rest}return setmetatable(self, ${metatable}) end`;
  }

  #method(className, { name, parameters, body }) {
    const owner = name.startsWith("__") && this.metatable === "separate" ? "meta" : className;
    const explicit = ["self", ...parameters].join(", ");
    const head = this.random.weighted([
      [6, `function ${owner}:${name}(${parameters.join(", ")})`],
      [1, `function ${owner}.${name}(${explicit})`],
      [1, `${owner}.${name} = function(${explicit})`],
    ]);
    return statement`${head}${body}end`;
  }
}

export const metatables = { choose: (random) => new Spelling(random) };
