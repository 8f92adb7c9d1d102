-- A buffer is cleared with a loop each frame, refilled and sorted.
local N = tonumber(arg[1])
local list, sum = {}, 0
for frame = 1, N do
  for i = 1, #list do list[i] = nil end
  for i = 1, frame == 1 and 6000 or 5000 do list[#list + 1] = (i * 7919 + frame) % 10007 end
  table.sort(list)
  sum = sum + list[1]
end
print(sum)
