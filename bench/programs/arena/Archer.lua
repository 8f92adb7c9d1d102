do class "Archer" : namespace "arena" : extends "Unit"
  { range = 30, speed = 2.5 }

  function Attack(self, target, world)
    world:Launch(arena.Arrow:New(self, target))
    self.cooldown = 5
  end
end
