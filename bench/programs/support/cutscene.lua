-- Added to other programs to measure what a coroutine costs the code that does not use it.
-- It yields through a callback, pcall and a commonly named method, as a game's scripts do.
local Timer = {}
Timer.__index = Timer

function Timer:update()
  while self.left > 0 do
    self.left = self.left - coroutine.yield()
  end
end

local function each(list, action)
  for _, item in ipairs(list) do
    action(item)
  end
end

local play = coroutine.wrap(function()
  each({ 2, 3 }, function(seconds)
    assert(pcall(Timer.update, setmetatable({ left = seconds }, Timer)))
  end)
  return "finished"
end)

repeat until play(1) == "finished"
