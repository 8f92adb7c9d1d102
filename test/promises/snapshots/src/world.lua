require("lava").loadClass("Hero.lua")
local Vector = require "Vector"
local world = {}

-- What version-1.json holds.
function world.make()
  return {
    hero = Hero:New("Zoë"),
    kind = Hero,
    at = setmetatable({ x = 1.0, y = 2 }, Vector),
    near = setmetatable({ x = 3, y = 4 }, { __index = Vector }),
    path = { { 1.0, 2 }, {} },
    byId = { [7] = "number", ["8"] = "text" },
    flags = { [true] = 3.0 },
    best = math.huge,
  }
end

function world.show(saved)
  print(saved.hero:Greet(), saved.hero.speed, saved.kind == Hero, saved.at:sum(), saved.near:sum())
  print(saved.path[1][1], saved.path[1][2], #saved.path, saved.flags[true], saved.best)
  print(saved.byId[7], saved.byId["7"], saved.byId[8], saved.byId["8"])
end

return world
