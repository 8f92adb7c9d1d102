local COLOURS = { "#ff6ad5", "#c58bff", "#8795ff" }

--- Breaks in two when it is shot, until it is too small to.
do class "Rock" : extends "Entity"
  { size = 3 }

  ---@param x number
  ---@param y number
  ---@param size integer From 1 to 3.
  function Initialize(self, x, y, size)
    self.x, self.y, self.size = x, y, size
    self.radius, self.colour = 17 * size, COLOURS[size]
    self.spin = math.random() * 2 - 1
    self.corners = {}
    for corner = 1, 11 do
      local angle, reach = corner * 2 * math.pi / 11, self.radius * (0.8 + math.random() * 0.35)
      self.corners[corner] = { math.cos(angle) * reach, math.sin(angle) * reach }
    end
    self:Push(math.random() * 2 * math.pi, 130 - 30 * size)
  end

  function Update(self, seconds, game)
    super.Update(self, seconds, game)
    self.angle = self.angle + self.spin * seconds
  end

  function Draw(self, pen)
    self:Outline(pen, self.corners)
  end

  ---@return integer # What shooting it scores.
  function Worth(self)
    return 100 - 25 * self.size
  end

  ---@return Rock[]
  function Pieces(self)
    if self.size == 1 then return {} end
    return { Rock:New(self.x, self.y, self.size - 1), Rock:New(self.x, self.y, self.size - 1) }
  end
end
