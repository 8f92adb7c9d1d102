do class "Knight" : namespace "arena" : extends "Unit"
  { health = 180, armour = 3 }

  function Damage(self, amount)
    super.Damage(self, math.max(1, amount - self.armour))
  end

  function Attack(self, target, world)
    target:Damage(10 + self.level)
    self:Reward(8)
    self.cooldown = 2
  end
end
