-- A room of a server: a lava class whose instances are stepped again and again.
local lava = require "lava"
lava.loadClass("Mover.lua")

local movers = {}
for id = 1, 200 do movers[id] = Mover:New(id) end
bounces = 0

local room = {}

function room.play(steps)
  for _ = 1, steps do
    for _, mover in ipairs(movers) do mover:Step(0.016) end
  end
  return bounces
end

return room
