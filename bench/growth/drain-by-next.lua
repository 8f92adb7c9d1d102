-- Empties a list, a set of names and a set of objects by taking whatever `next` gives first.
local N = tonumber(arg[1])
local taken = 0
for _, keyOf in ipairs { function(i) return i end, function(i) return "job" .. i end, function() return {} end } do
  local work = {}
  for i = 1, N do work[keyOf(i)] = true end
  for key in next, work do
    work[key] = nil
    if next(work) ~= nil then taken = taken + 1 end
  end
end
print(taken)
