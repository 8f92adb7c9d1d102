-- Holds a million instances of three fields.
require "class"
local scaled = require "support.scaled"

class "Particle" {
  constructor = function(self, x, y, age)
    self.x = x
    self.y = y
    self.age = age
  end;
}

local particles, total = {}, 0
for i = 1, scaled(1000000) do particles[i] = Particle(i + 0.5, i * 2, i % 100) end
for _, particle in ipairs(particles) do total = total + particle.age end
print(#particles, total)
