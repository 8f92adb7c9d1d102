local HULL = { { 20, 0 }, { -13, 13 }, { -7, 0 }, { -13, -13 } }

--- The player.
do class "Ship" : extends "Entity" : final()
  {
    radius = 12,
    colour = "#5ef2ff",
    turning = 0, -- -1 for left and 1 for right.
    isThrusting = false,
    isFiring = false,
    shield = 2.5, -- Seconds for which rocks pass through it.
  }

  ---@param x number
  ---@param y number
  function Initialize(self, x, y)
    self.x, self.y = x, y
    self.angle = -math.pi / 2
    self.reload = 0
  end

  function Update(self, seconds, game)
    super.Update(self, seconds, game)
    self.angle = self.angle + self.turning * 4 * seconds
    self.vx, self.vy = self.vx * 0.5 ^ seconds, self.vy * 0.5 ^ seconds
    self.shield, self.reload = self.shield - seconds, self.reload - seconds
    if self.isThrusting then
      self:Push(self.angle, 380 * seconds)
      table.insert(game.sparks, Spark:New(self, "#ffb454", self.angle + math.pi + (math.random() - 0.5) / 2, 240))
    end
    if self.isFiring and self.reload <= 0 then
      self.reload = 0.14
      table.insert(game.shots, Spark:New(self, "#fff6c2", self.angle, 560, 3))
    end
  end

  function Draw(self, pen)
    self:Outline(pen, HULL)
    if self.shield > 0 then
      pen.globalAlpha = math.min(self.shield, 1) / 6
      pen:beginPath()
      pen:arc(0, 0, 30, 0, 2 * math.pi)
      pen:fill()
    end
  end
end
