local lava = require "lava"

lava.loadClass "Drawable.lua"
lava.loadClass "Drifting.lua"
lava.loadClass "Entity.lua"
lava.loadClass "Spark.lua"
lava.loadClass "Rock.lua"
lava.loadClass "Ship.lua"

--- Moves the entities on, and gives those that are still there.
local function advance(entities, seconds, game)
  local alive = {}
  for _, entity in ipairs(entities) do
    entity:Update(seconds, game)
    if entity.life > 0 then alive[#alive + 1] = entity end
  end
  return alive
end

--- One game, from the first wave to the last life.
---@field ship Ship
---@field rocks Rock[]
---@field onWave? fun(wave: integer) Called when a wave begins.
do class "Game"
  { score = 0, lives = 3, wave = 0, rocks = {}, shots = {}, sparks = {} }

  ---@param width number
  ---@param height number
  ---@param seed integer
  function Initialize(self, width, height, seed)
    math.randomseed(seed)
    self.width, self.height = width, height
    self.ship = Ship:New(width / 2, height / 2)
  end

  ---@param seconds number
  function Update(self, seconds)
    if #self.rocks == 0 then self:NextWave() end
    if self.lives > 0 then self.ship:Update(seconds, self) end
    for _, rock in ipairs(self.rocks) do self:Collide(rock) end
    self.rocks = advance(self.rocks, seconds, self)
    self.shots = advance(self.shots, seconds, self)
    self.sparks = advance(self.sparks, seconds, self)
  end

  function NextWave(self)
    self.wave = self.wave + 1
    self.ship.shield = 2.5
    for _ = 1, self.wave + 4 do
      table.insert(self.rocks, Rock:New(math.random(self.width), math.random(-90, 90), 3))
    end
    if self.onWave then self.onWave(self.wave) end
  end

  ---@param rock Rock
  function Collide(self, rock)
    for _, shot in ipairs(self.shots) do
      if shot.life > 0 and rock:Touches(shot) then
        shot.life, rock.life = 0, 0
        self.score = self.score + rock:Worth()
        for _, piece in ipairs(rock:Pieces()) do table.insert(self.rocks, piece) end
        return self:Explode(rock)
      end
    end
    if self.lives > 0 and self.ship.shield <= 0 and rock:Touches(self.ship) then
      self:Explode(self.ship)
      self.lives = self.lives - 1
      self.ship = Ship:New(self.width / 2, self.height / 2)
    end
  end

  ---@param entity Entity
  function Explode(self, entity)
    for _ = 1, 36 do
      table.insert(self.sparks, Spark:New(entity, entity.colour, math.random() * 2 * math.pi, math.random(30, 220)))
    end
  end

  function Draw(self, pen)
    for _, layer in ipairs { self.sparks, self.shots, self.rocks, { self.lives > 0 and self.ship or nil } } do
      for _, entity in ipairs(layer) do
        pen:save()
        pen:translate(entity.x, entity.y)
        pen:rotate(entity.angle)
        pen.strokeStyle, pen.fillStyle, pen.shadowColor = entity.colour, entity.colour, entity.colour
        pen.lineWidth, pen.lineJoin, pen.shadowBlur = 2.5, "round", entity.radius > 2 and 16 or 0
        entity:Draw(pen)
        pen:restore()
      end
    end
  end
end
