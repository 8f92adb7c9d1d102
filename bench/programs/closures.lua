-- Closures and varargs: an event bus, partial application, list helpers and iterators.
local scaled = require "support.scaled"
local unpack = table.unpack or unpack

local function newBus()
  local listeners = {}
  local function on(event, listener)
    listeners[event] = listeners[event] or {}
    table.insert(listeners[event], listener)
  end
  local function emit(event, ...)
    for _, listener in ipairs(listeners[event]) do listener(...) end
  end
  return on, emit
end

local function bind(action, first)
  return function(...) return action(first, ...) end
end

local function defer(action, ...)
  local arguments, count = { ... }, select("#", ...)
  return function() return action(unpack(arguments, 1, count)) end
end

local function sum(...)
  local total = 0
  for i = 1, select("#", ...) do total = total + (select(i, ...) or 0) end
  return total
end

local function range(first, last)
  local i = first - 1
  return function()
    i = i + 1
    if i <= last then return i end
  end
end

local function collect(iterator, keep, transform)
  local list = {}
  for value in iterator do
    if keep(value) then list[#list + 1] = transform(value) end
  end
  return list
end

local score, hits = 0, 0
local on, emit = newBus()
on("hit", function() hits = hits + 1 end)
on("hit", function(...) score = (score + sum(...)) % 1000003 end)
on("combo", function(first, ...) emit("hit", first * 2, ...) end)

local hit = bind(emit, "hit")
for frame = 1, scaled(100000) do
  local divisor = frame % 3 + 2
  local damage = collect(range(1, 12), function(n) return n % divisor == 0 end, function(n) return n + frame % 7 end)
  local later = defer(emit, "combo", divisor, nil, #damage)
  hit(unpack(damage))
  later()
end
print(score, hits)
