/** A game with a class of each style. */
export const GAME = {
  "src/Bag.lua": `do class "Bag" { items = {} }
    function Initialize(self) built = (built or 0) + 1 end
    function Add(self, item) table.insert(self.items, item) end end`,
  "src/Player.lua": `do class "Player" { hp = 100, speed = 2.0 }
    function Initialize(self, name) self.name = name; self.bag = Bag:New(); self.bag.owner = self end
    function Roll(self) return 4 end
    function Attack(self) return self:Roll() * 10 end
    ---@return number
    ---@return number
    function GetPos(self) return self.hp, 0 end
    function Sum(self) local x, y = self:GetPos(); return x + y end
    function Count(self) return select("#", self:Roll()) end end`,
  "src/World.lua": `do singleton "World" { ticks = 0 } function Initialize(self) end end`,
  "src/Vector.lua": `local Vector = {}
    Vector.__index = Vector
    function Vector.new(x, y) return setmetatable({ x = x, y = y }, Vector) end
    function Vector:length() return math.sqrt(self.x ^ 2 + self.y ^ 2) end
    return Vector`,
  "src/game.lua": `local lava = require "lava"
    lava.loadClass("Bag.lua") lava.loadClass("Player.lua") lava.loadClass("World.lua")
    local Vector = require "Vector"
    score = 0
    local spawned = 0
    local game = {}
    function game.spawn(name) spawned = spawned + 1; score = score + 10; print("spawned " .. name); return Player:New(name) end
    function game.count() return spawned, built end
    function game.area() local width, height = screen(); return width * height end
    function game.collect(f) return select("#", f()) end
    function game.byId() return { "first", "second" } end
    function game.hire() game.hired = Player:New("hired") end
    function game.fight() return game.hired:Attack() end
    function game.veteran()
      local player = Player:New("Zoë")
      player.bag:Add("épée")
      player.path = { { 1.0, 2 }, { 3, 4.0 } }
      player.byId = { [3] = "three", [7.5] = 1.0, ["7"] = "text" }
      player.odd = { [true] = 1.0, [player.bag] = "bag", [1] = "number", ["1"] = "text", ["$lua"] = 1, ["__proto__"] = 2 }
      player.at, player.kind, player.best, player.big, player.bytes = Vector.new(3.0, 4), Bag, math.huge, math.maxinteger, "\\255"
      return player
    end
    function game.describe(p)
      local facts = { p.name, p.hp, p.speed, p:Attack(), p.bag.items[1], p.bag.owner == p, p.path[1][1], p.path[1][2],
        p.path[2][2], p.byId[3], p.byId["3"] == nil, p.byId[7.5], p.byId["7"], p.odd[true], p.odd[p.bag], p.odd[1], p.odd["1"],
        p.odd["$lua"], p.odd["__proto__"], p.at:length(), p.at.x, p.kind == Bag, p.best, p.big, p.bytes:byte() }
      for i, fact in ipairs(facts) do facts[i] = tostring(fact) end
      return table.concat(facts, " ")
    end
    function game.numbers() return { list = { 1.0, 2 }, byId = { [5] = -math.huge } } end
    function game.show(t) return t.list[1] .. " " .. t.list[2] .. " " .. t.byId[5] end
    function game.chain(length) local list; for i = 1, length do list = { next = list } end return list end
    function game.busy() local player = Player:New("x"); player.bag.items[2] = { task = coroutine.create(game.count) }; return player end
    function game.secret() return { thing = setmetatable({}, { __index = function() end }) } end
    return game`,
};

export const SHAPES = {
  "src/shapes.lua": `require "class"
    made = 0
    namespace "geometry" { class "Circle" {
      constructor = function(self, radius) made = made + 1; self.radius = radius end,
      area = function(self) return 3 * self.radius * self.radius end,
      __tostring = function(self) return "circle " .. self.radius end,
    } }
    return { unit = function() return geometry.Circle(1.0) end, made = function() return made end }`,
};
