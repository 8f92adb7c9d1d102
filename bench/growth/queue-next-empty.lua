-- A queue that never holds more than five items, with an emptiness check at each step.
local N = tonumber(arg[1])
local queue, head, sum = {}, 1, 0
for tail = 1, N do
  queue[tail] = tail
  if tail - head > 3 then sum, queue[head], head = sum + queue[head], nil, head + 1 end
  if next(queue) == nil then sum = 0 end
end
print(sum)
