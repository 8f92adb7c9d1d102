-- A generator that gives the same numbers in every engine, even one with 32-bit integers.
local seed = 42

--- An integer from 1 to limit.
return function(limit)
  seed = (seed * 8121 + 28411) % 134456
  return math.floor(seed / 134456 * limit) + 1
end
