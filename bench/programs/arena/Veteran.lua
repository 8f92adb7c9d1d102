do mixin "Veteran"
  { experience = 0, level = 1 }

  function Reward(self, points)
    self.experience = self.experience + points
    if self.experience >= self.level * 50 then
      self.experience = 0
      self.level = self.level + 1
    end
  end
end
