local random = require "support.random"
local words = require "support.words"(2000)

local records = {}

local function word() return words[random(#words)] end

--- Saved games, of about 250 bytes each as JSON.
function records.make(count)
  local list = {}
  for id = 1, count do
    local items = {}
    for i = 1, random(5) do items[i] = { name = word(), count = random(300) } end
    list[id] = {
      id = id,
      name = word() .. " " .. word(),
      note = 'said "' .. word() .. '"\nat the café',
      online = random(2) == 1,
      position = { random(9000) / 8 + 0.0625, -random(9000) / 8 - 0.0625 },
      gold = random(100000),
      items = items,
    }
  end
  return list
end

function records.checksum(list)
  local sum = 0
  for _, record in ipairs(list) do
    sum = sum + record.id + #record.name + #record.note + record.gold + math.floor(record.position[2])
    for _, item in ipairs(record.items) do sum = sum + #item.name + item.count end
    sum = (sum * 3 + (record.online and 1 or 0)) % 1000003
  end
  return sum
end

return records
