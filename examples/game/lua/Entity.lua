--- What ships, rocks, shots and sparks have in common.
do abstract "Entity" : mixin "Drifting" : implements "Drawable"
  {
    radius = 1,
    angle = 0,
    colour = "#ffffff",
    life = math.huge, -- Seconds until it disappears.
  }

  ---@param seconds number
  ---@param game Game
  function Update(self, seconds, game)
    self:Drift(seconds, game)
    self.life = self.life - seconds
  end

  ---@param other Entity
  function Touches(self, other)
    return (self.x - other.x) ^ 2 + (self.y - other.y) ^ 2 < (self.radius + other.radius) ^ 2
  end

  function Draw(self, pen)
    pen:beginPath()
    pen:arc(0, 0, self.radius, 0, 2 * math.pi)
    pen:fill()
  end

  ---@param points number[][]
  function Outline(self, pen, points)
    pen:beginPath()
    for _, point in ipairs(points) do pen:lineTo(point[1], point[2]) end
    pen:closePath()
    pen:stroke()
    pen.globalAlpha = 0.14
    pen:fill()
    pen.globalAlpha = 1
  end
end
