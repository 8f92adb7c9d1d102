-- A cache of a thousand objects that forgets the oldest.
local N = tonumber(arg[1])
local cached, ring, hits = {}, {}, 0
for i = 1, N do
  local place, object = i % 1000 + 1, { i }
  if ring[place] then cached[ring[place]] = nil end
  ring[place], cached[object] = object, i
  if cached[ring[(i * 7) % 1000 + 1] or false] then hits = hits + 1 end
end
print(hits)
