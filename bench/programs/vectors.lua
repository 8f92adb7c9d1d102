-- Particles under gravity, drag and a spring, with all the maths done by operators.
local random = require "support.random"
local scaled = require "support.scaled"

local Vector = {}
Vector.__index = Vector

local function vector(x, y, z)
  return setmetatable({ x = x, y = y, z = z }, Vector)
end

function Vector.__add(a, b) return vector(a.x + b.x, a.y + b.y, a.z + b.z) end
function Vector.__sub(a, b) return vector(a.x - b.x, a.y - b.y, a.z - b.z) end
function Vector.__div(a, k) return vector(a.x / k, a.y / k, a.z / k) end
function Vector.__unm(a) return vector(-a.x, -a.y, -a.z) end
function Vector.__lt(a, b) return a:dot(a) < b:dot(b) end
function Vector.__tostring(a) return string.format("(%.3f, %.3f, %.3f)", a.x, a.y, a.z) end

function Vector.__mul(a, b)
  if type(a) == "number" then a, b = b, a end
  return vector(a.x * b, a.y * b, a.z * b)
end

function Vector:dot(other) return self.x * other.x + self.y * other.y + self.z * other.z end
function Vector:length() return math.sqrt(self:dot(self)) end

local gravity, anchor, up = vector(0, -9.81, 0), vector(0, 20, 0), vector(0, 1, 0)
local particles = {}
for i = 1, 200 do
  particles[i] = { position = vector(random(50), random(50), random(50)), velocity = vector(0, 0, 0), mass = random(4) }
end

local dt, bounces, fastest = 1 / 60, 0, vector(0, 0, 0)
for _ = 1, scaled(800) do
  for _, particle in ipairs(particles) do
    local spring = (anchor - particle.position) * 0.6
    local drag = -particle.velocity * (0.002 * particle.velocity:length())
    particle.velocity = particle.velocity + (gravity + (spring + drag) / particle.mass) * dt
    particle.position = particle.position + dt * particle.velocity
    if particle.position.y < 0 and particle.velocity.y < 0 then
      particle.velocity = particle.velocity - up * (1.9 * particle.velocity:dot(up))
      bounces = bounces + 1
    end
    if fastest < particle.velocity then fastest = particle.velocity end
  end
end
print(bounces, fastest, particles[1].position)
