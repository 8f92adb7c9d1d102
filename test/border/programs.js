// The same small hierarchy in each DSL.

const playerMethods = (declare, end) =>
  Object.entries({
    "GetName(self)": "return self.name",
    "NameLength(self)": "return #self.name",
    "Damage(self, amount)":
      "self.hp = self.hp - amount; self.lastHit = amount; if self.hp <= 0 then return self:Die() end",
    "Half(self)": "self.half = self.hp / 2; return self.half",
    "Read(self, key)": "return self[key]",
    "Write(self, key, value)": "self[key] = value",
    "Mark(self, other)": "other.markedBy = self.name",
    "Fail(self)": 'error("no " .. self.name)',
    "Spawn(self, Class)": "return Class.New and Class:New('spawned') or Class('spawned')",
    "__tostring(self)": 'return "Player " .. self.name',
  })
    .map(([head, body]) => `  ${declare(...head.split(/(?=\()/))} ${body} ${end}`)
    .join("\n");

export const lavaProgram = {
  "src/base/Entity.lua": `
--- Anything in the world.
do abstract "Entity" : namespace "game"
  { hp = 100, items = {} }
  function Die(self) self.isDead = true; return "died" end
end`,
  "src/Position.lua": `
do mixin "Position" : namespace "game"
  { x = 1, y = 2 }
  function GetPos(self) return self.x, self.y end
end`,
  "src/Named.lua": `do interface "Named" : namespace "game" {} function GetName(self) end end`,
  "src/Player.lua": `
do class "Player" : namespace "game" : extends "Entity" : mixin "Position" : from "game" : implements "Named"
  { name = "" }
  ---@param name string
  function Initialize(self, name) self.name = name end
${playerMethods((name, parameters) => `function ${name}${parameters}`, "end")}
end`,
  "src/Odd.lua": `
do class "Odd"
  { meta = 1, array = 2, hash = 3, value = 4, _meta = 5, length = 6, ["$meta"] = 7, ["__proto__"] = 8 }
  function Initialize(self) self["then"] = function() end end
  function constructor(self) return "method" end
  function toString(self) return "odd" end
  function All(self) return self._meta, self["$meta"], self.__proto__, self:constructor() end
end`,
  "src/Sealed.lua": `do class "Sealed" : final() {} function Initialize(self) end function All(self) return this:GetInstances() end end`,
  "src/Only.lua": `do singleton "Only" { count = 0 } function Initialize(self) self.count = self.count + 1 end end`,
  "src/main.lua": `
local lava = require "lava"
for _, name in ipairs { "base/Entity", "Position", "Named", "Player" } do lava.loadClass(name .. ".lua") end
return { make = function() return game.Player:New("made") end, class = game.Player }`,
};

export const luaClassProgram = {
  "src/base/Entity.lua": `
namespace "game" {
  --- Anything in the world.
  class "Entity" {
    hp = 100;
    Die = function(self) self.isDead = true; return "died" end;
  }
}`,
  "src/Position.lua": `
namespace "game" { class "Position" { x = 1; y = 2; GetPos = function(self) return self.x, self.y end } }`,
  "src/Named.lua": `namespace "game" { class "Named" { isNamed = true } }`,
  "src/Player.lua": `
namespace "game" {
  class "Player"; extends ("game.Entity", "game.Position", "game.Named") {
  ---@param name string
  constructor = function(self, name) self.name = name; self.items = {} end;
${playerMethods((name, parameters) => `${name} = function${parameters}`, "end;")}
  }
}`,
  "src/Odd.lua": `
class "Odd" {
  meta = 1; array = 2; hash = 3; value = 4; _meta = 5; length = 6; ["$meta"] = 7;
  ["then"] = function(self) end;
  __proto__ = function(self) return 8 end;
  toString = function(self) return "odd" end;
  All = function(self) return self._meta, self["$meta"], self:__proto__(), "method" end;
}`,
  "src/Counter.lua": `
class "Counter" {
  made = 0;
  constructor = function(self) Counter.made = Counter.made + 1 end;
  ---@param a number
  ---@param b number
  add = function(a, b) return a + b end;
}
function Counter:late() return "late" end`,
  "src/Tally.lua": `class "Tally" extends (Counter) {}\nif not Guarded then class "Guarded" {} end`,
  "src/main.lua": `
require "base.Entity"; require "Position"; require "Named"; require "Player"
return { make = function() return game.Player("made") end, class = game.Player }`,
};
