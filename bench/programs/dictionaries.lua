-- String keys: word counts, an index of word pairs, an expiring cache and merged settings.
local random = require "support.random"
local scaled = require "support.scaled"
local words = require "support.words"(20000)

local function size(map)
  local count = 0
  for _ in pairs(map) do count = count + 1 end
  return count
end

local function countWords()
  local counts, followers, previous = {}, {}, "start"
  for _ = 1, 30000 do
    local word = words[random(random(#words))]
    counts[word] = (counts[word] or 0) + 1
    followers[previous] = followers[previous] or {}
    followers[previous][word] = true
    previous = word
  end
  local links = 0
  for _, set in pairs(followers) do links = links + size(set) end
  return size(counts) + links
end

local function cacheChunks()
  local cache, hits = {}, 0
  for time = 1, 20000 do
    local key = random(60) .. ":" .. random(60)
    if cache[key] then hits = hits + 1 end
    cache[key] = time
    if time % 1000 == 0 then
      for name, used in pairs(cache) do
        if time - used > 1500 then cache[name] = nil end
      end
    end
  end
  return hits
end

local defaults = { width = 640, height = 480, title = "game", volume = 7, fullscreen = false, language = "en" }
local function mergeSettings()
  local total = 0
  for i = 1, 5000 do
    local settings = {}
    for key, value in pairs(defaults) do settings[key] = value end
    for key, value in pairs({ volume = i % 10, title = words[i] }) do settings[key] = value end
    total = total + settings.volume + #settings.title
  end
  return total
end

local entries, hits, settings = 0, 0, 0
for _ = 1, scaled(15) do
  entries, hits, settings = entries + countWords(), hits + cacheChunks(), settings + mergeSettings()
end
print(entries, hits, settings)
