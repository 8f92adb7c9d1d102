do abstract "Unit" : namespace "arena" : extends "Entity" : mixin "Veteran"
  { team = 0, speed = 1.5, range = 2, cooldown = 0 }

  getter "Team->team"

  function Initialize(self, team, x, y)
    super.Initialize(self, x, y)
    self.team = team
  end

  function Update(self, world)
    super.Update(self, world)
    if not self.target or not self.target:IsAlive() then
      self.target = world:NearestEnemy(self)
    end
    if self.cooldown > 0 then
      self.cooldown = self.cooldown - 1
    elseif self.target and self:DistanceTo(self.target) <= self.range then
      self:Attack(self.target, world)
    elseif self.target then
      self:MoveTowards(self.target, self.speed)
    end
  end
end
