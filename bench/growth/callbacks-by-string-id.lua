-- Pending requests: a callback is stored under a fresh string id, and removed when the answer comes.
local N = tonumber(arg[1])
local pending, busy = {}, 0
for i = 1, N do
  pending["req" .. i] = function() end
  pending["req" .. (i - 3)] = nil
  if next(pending) ~= nil then busy = busy + 1 end
end
print(busy)
