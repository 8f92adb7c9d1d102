-- Scripted actors on a scheduler, and a generator that walks a tree.
local random = require "support.random"
local scaled = require "support.scaled"

local function wait(seconds)
  while seconds > 0 do seconds = seconds - coroutine.yield() end
end

local Guard = {}
Guard.__index = Guard

function Guard:walkTo(goal)
  while self.x ~= goal do
    self.x = self.x + (goal > self.x and 1 or -1)
    coroutine.yield()
  end
end

function Guard:patrol()
  for _ = 1, 3 do
    self:walkTo(random(20))
    wait(random(4) / 4)
  end
  return self.x
end

local function newTask()
  local guard = setmetatable({ x = 0 }, Guard)
  return coroutine.create(function() return guard:patrol() end)
end

local tasks, finished, distance = {}, 0, 0
for i = 1, 200 do tasks[i] = newTask() end
for _ = 1, scaled(5000) do
  for i, task in ipairs(tasks) do
    local _, x = assert(coroutine.resume(task, 0.25))
    if coroutine.status(task) == "dead" then
      finished, distance, tasks[i] = finished + 1, distance + x, newTask()
    end
  end
end

local function grow(depth)
  if depth > 0 then return { left = grow(depth - 1), value = random(100), right = grow(depth - 1) } end
end

local function visit(node)
  if not node then return end
  visit(node.left)
  coroutine.yield(node.value)
  visit(node.right)
end

local tree, checksum = grow(10), 0
for _ = 1, scaled(600) do
  for value in coroutine.wrap(function() visit(tree) end) do
    checksum = (checksum * 7 + value) % 1000003
  end
end
print(finished, distance, checksum)
