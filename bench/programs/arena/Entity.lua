do abstract "Entity" : namespace "arena"
  { x = 0, y = 0, health = 100, age = 0 }

  getter "Health->health"

  function Initialize(self, x, y)
    self.x = x
    self.y = y
  end

  function IsAlive(self)
    return self.health > 0
  end

  function DistanceTo(self, other)
    local dx, dy = other.x - self.x, other.y - self.y
    return math.sqrt(dx * dx + dy * dy)
  end

  function MoveTowards(self, other, step)
    local distance = self:DistanceTo(other)
    if distance <= step then return true end
    self.x = self.x + (other.x - self.x) / distance * step
    self.y = self.y + (other.y - self.y) / distance * step
    return false
  end

  function Damage(self, amount)
    self.health = self.health - amount
  end

  function Update(self, world)
    self.age = self.age + 1
  end
end
