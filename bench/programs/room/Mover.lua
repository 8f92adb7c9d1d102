do class "Mover"
  { x = 0.5, speed = 0.5 }

  function Initialize(self, id)
    self.speed = id + 0.25
  end

  function Turn(self)
    self.speed = -self.speed
    bounces = bounces + 1
  end

  function Step(self, seconds)
    self.x = self.x + self.speed * seconds
    if math.abs(self.x) > 100 then self:Turn() end
  end
end
