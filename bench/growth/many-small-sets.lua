-- Keeps a small set of computed names for each of many owners.
local N = tonumber(arg[1])
local sets, total = {}, 0
for i = 1, N do
  local set = {}
  for j = 1, 3 do set["tag" .. (i * 31 + j * 17) % 5000] = true end
  sets[i] = set
end
for i = 1, N do for _ in pairs(sets[i]) do total = total + 1 end end
print(total)
