local function updateAll(entities, world)
  local survivors = {}
  for _, entity in ipairs(entities) do
    if entity:IsAlive() then
      entity:Update(world)
      survivors[#survivors + 1] = entity
    end
  end
  return survivors
end

do class "World" : namespace "arena"
  { units = {}, arrows = {}, spawned = 0, launched = 0 }

  function Initialize(self) end

  function Spawn(self, unit)
    table.insert(self.units, unit)
    self.spawned = self.spawned + 1
  end

  function Launch(self, arrow)
    table.insert(self.arrows, arrow)
    self.launched = self.launched + 1
  end

  function NearestEnemy(self, unit)
    local nearest, least = nil, math.huge
    for _, other in ipairs(self.units) do
      if other:GetTeam() ~= unit:GetTeam() and other:IsAlive() then
        local distance = unit:DistanceTo(other)
        if distance < least then nearest, least = other, distance end
      end
    end
    return nearest
  end

  function Step(self)
    self.units = updateAll(self.units, self)
    self.arrows = updateAll(self.arrows, self)
  end
end
