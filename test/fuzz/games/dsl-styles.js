// How lava and lua-class spell a game. Each has a `library`: enough of the DSL, in plain Lua, for real Lua to run it.
import { block, statement, text } from "../tree.js";

const withSelf = (parameters) => ["self", ...parameters].join(", ");

const LAVA = `lava = {}
package.loaded.lava = lava
local function copy(from, to) for k, v in pairs(from) do to[k] = v end return to end
local function declare(parent)
  local class = { members = copy(parent and parent.members or {}, {}), methods = copy(parent and parent.methods or {}, {}) }
  function class:New(...)
    local object = setmetatable(copy(self.methods, copy(self.members, {})), { __add = self.methods.__add })
    self.methods.Initialize(object, ...)
    return object
  end
  return class
end
function lava.loadClass(path)
  local words, name, parent, this = setmetatable({}, { __index = _G })
  local head = setmetatable({}, { __call = function(_, members)
    this = declare(parent)
    copy(members, this.members)
    _G[name], words.super = this, parent and parent.methods
  end })
  function head:extends(parentName) parent = _G[parentName] return self end
  function words.class(className) name = className return head end
  local chunk = package.preload[path:sub(1, -5)]
  debug.setupvalue(chunk, 1, setmetatable({}, { __index = words, __newindex = function(_, k, f) this.methods[k] = f end }))
  chunk()
end
function subclass(parent, methods) local class = declare(parent) copy(methods, class.methods) return class end
function inherited(class) return class.methods end
function new(class, ...) return class:New(...) end`;

const LUA_CLASS = `package.loaded.class = true
local pending
function new(class, ...)
  local object = setmetatable({}, { __index = class, __add = class.__add })
  class.constructor(object, ...)
  return object
end
function subclass(parent, body) return setmetatable(body, { __index = parent, __call = new }) end
function inherited(class) return class end
function extends(parent) return function(body) _G[pending] = subclass(_G[parent], body) end end
function class(name) pending = name return function(body) _G[name] = subclass(nil, body) end end`;

const fieldList = ({ fields }) => Object.entries(fields).map(([key, value]) => `${key} = ${value}`);

export const lava = {
  library: LAVA,
  choose: () => lava,
  create: (name, operands) => `${name}:New(${operands})`,
  callParent: (_, name, operands) => `super.${name}(${withSelf(operands)})`,
  opening: (models) => [text`lava = require "lava"`, ...models.map(({ name }) => text`lava.loadClass "${name}.lua"`)],
  file(model) {
    const { name, parent, constructor, methods } = model;
    const first = constructor && parent ? `${lava.callParent(model, "Initialize", constructor.parameters)}` : "";
    const functions = [
      constructor ? text`function Initialize(${withSelf(constructor.parameters)}) ${first}${constructor.body}end` : [],
      methods.map((method) => statement`function ${method.name}(${withSelf(method.parameters)})${method.body}end`),
    ];
    const heritage = parent ? ` : extends "${parent.name}"` : "";
    return block([text`do class "${name}"${heritage} { ${fieldList(model).join(", ")} }${block(functions)}end`]);
  },
};

export const luaClass = {
  library: LUA_CLASS,
  hasOpenClasses: true,
  choose: () => luaClass,
  create: (name, operands) => `${name}(${operands})`,
  callParent: ({ parent }, name, operands) => `${parent.name}.${name}(${withSelf(operands)})`,
  opening: (models) => [text`require "class"`, ...models.map(({ name }) => text`require "${name}"`)],
  file(model) {
    const { name, parent, constructor, methods } = model;
    const first = constructor && parent ? luaClass.callParent(model, "constructor", constructor.parameters) : "";
    const entries = [
      fieldList(model).map((field) => statement`${field};`),
      constructor
        ? text`constructor = function(${withSelf(constructor.parameters)}) ${first}${constructor.body}end;`
        : [],
      methods.map((method) => statement`${method.name} = function(${withSelf(method.parameters)})${method.body}end;`),
    ];
    return block([text`class "${name}"${parent ? ` extends "${parent.name}"` : ""} {${block(entries)}}`]);
  },
};
