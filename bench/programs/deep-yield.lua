-- The same number of yields from any depth of calls, which is the second argument.
local scaled = require "support.scaled"

local function descend(depth, count)
  if depth > 0 then return 1 + descend(depth - 1, count) end
  for i = 1, count do coroutine.yield(i) end
  return 0
end

local count, sum = scaled(2000000), 0
local step = coroutine.wrap(descend)
step(tonumber(arg[2]), count)
for _ = 1, count do sum = sum + step() end
print(sum)
