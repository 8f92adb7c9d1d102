--- A position and a velocity, in a space whose edges wrap.
do mixin "Drifting"
  { x = 0, y = 0, vx = 0, vy = 0 }

  ---@param angle number
  ---@param speed number
  function Push(self, angle, speed)
    self.vx = self.vx + math.cos(angle) * speed
    self.vy = self.vy + math.sin(angle) * speed
  end

  ---@param seconds number
  ---@param game Game
  function Drift(self, seconds, game)
    self.x = (self.x + self.vx * seconds) % game.width
    self.y = (self.y + self.vy * seconds) % game.height
  end
end
