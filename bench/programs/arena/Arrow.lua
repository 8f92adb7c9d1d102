do class "Arrow" : namespace "arena" : extends "Entity"
  { health = 1 }

  function Initialize(self, owner, target)
    super.Initialize(self, owner.x, owner.y)
    self.owner = owner
    self.target = target
  end

  function Update(self, world)
    super.Update(self, world)
    if self:MoveTowards(self.target, 6) then
      self.target:Damage(7 + self.owner.level)
      self.owner:Reward(5)
      self:Damage(1)
    end
  end
end
