-- table.sort on numbers, strings and records, and a priority queue written in Lua.
local random = require "support.random"
local scaled = require "support.scaled"
local words = require "support.words"(10000)

local function push(heap, value)
  local i = #heap + 1
  while i > 1 and heap[math.floor(i / 2)] > value do
    heap[i] = heap[math.floor(i / 2)]
    i = math.floor(i / 2)
  end
  heap[i] = value
end

local function pop(heap)
  local top, value = heap[1], table.remove(heap)
  local size, i = #heap, 1
  while i * 2 <= size do
    local child = i * 2
    if child < size and heap[child + 1] < heap[child] then child = child + 1 end
    if value <= heap[child] then break end
    heap[i], i = heap[child], child
  end
  if size > 0 then heap[i] = value end
  return top
end

local function byRank(a, b)
  if a.score ~= b.score then return a.score > b.score end
  if a.name ~= b.name then return a.name < b.name end
  return a.id < b.id
end

local checksum = 0
for _ = 1, scaled(16) do
  local depths, names, players, queue = {}, {}, {}, {}
  for i = 1, 10000 do
    depths[i] = random(100000) / 8
    names[i] = words[random(#words)]
    players[i] = { id = i, name = names[i], score = random(500) }
    push(queue, random(100000))
  end
  table.sort(depths)
  table.sort(names)
  table.sort(players, byRank)
  for i = 1, 10000 do
    checksum = (checksum * 31 + math.floor(depths[i]) + #names[i] + players[i].id + pop(queue)) % 1000003
  end
end
print(checksum)
