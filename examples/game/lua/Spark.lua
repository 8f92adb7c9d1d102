--- A point of light that flies off and fades: a shot, exhaust or debris.
do class "Spark" : extends "Entity"
  { life = 0.8 }

  ---@param source Entity
  ---@param colour string
  ---@param angle number
  ---@param speed number
  ---@param radius? number
  function Initialize(self, source, colour, angle, speed, radius)
    self.x, self.y, self.vx, self.vy = source.x, source.y, source.vx, source.vy
    self.colour, self.radius = colour, radius or 1.7
    self:Push(angle, speed)
  end

  function Draw(self, pen)
    pen.globalAlpha = math.min(1, self.life * 2)
    super.Draw(self, pen)
  end
end
