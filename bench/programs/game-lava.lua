-- Two armies fight: inheritance, a mixin, accessors, super calls and short-lived instances.
local random = require "support.random"
local scaled = require "support.scaled"

lava = require "lava"
class, abstract, mixin = lava.class, lava.abstract, lava.mixin

lava.loadClass "arena/Entity.lua"
lava.loadClass "arena/Veteran.lua"
lava.loadClass "arena/Unit.lua"
lava.loadClass "arena/Knight.lua"
lava.loadClass "arena/Archer.lua"
lava.loadClass "arena/Arrow.lua"
lava.loadClass "arena/World.lua"

local world = arena.World:New()
for _ = 1, scaled(2500) do
  while #world.units < 100 do
    local kind = random(3) == 1 and arena.Archer or arena.Knight
    world:Spawn(kind:New(world.spawned % 2, random(200), random(200)))
  end
  world:Step()
end

local health = 0
for _, unit in ipairs(world.units) do
  health = health + unit:GetHealth()
end
print(world.spawned, world.launched, health)
