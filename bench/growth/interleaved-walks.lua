-- Fifty traversals of one table take turns.
local N = tonumber(arg[1])
local scores, places, sum = {}, {}, 0
for i = 1, N do scores["player" .. i] = i end
for _ = 1, N do
  for walk = 1, 50 do
    local key, score = next(scores, places[walk])
    places[walk], sum = key, sum + score
  end
end
print(sum)
