-- Hashes that need all 64 bits of an integer: FNV-1a into buckets, and the SplitMix64 generator.
local scaled = require "support.scaled"
local words = require "support.words"(5000)

local function fnv1a(data)
  local hash = 0xCBF29CE484222325
  for i = 1, #data do hash = (hash ~ data:byte(i)) * 0x100000001B3 end
  return hash
end

local state = 0
local function splitMix()
  state = state + 0x9E3779B97F4A7C15
  local z = (state ~ state >> 30) * 0xBF58476D1CE4E5B9
  z = (z ~ z >> 27) * 0x94D049BB133111EB
  return z ~ z >> 31
end

local buckets, digest = {}, 0
for _ = 1, scaled(150) do
  for _, word in ipairs(words) do
    local hash = fnv1a(word) ~ splitMix()
    local bucket = hash % 1021 + 1
    buckets[bucket] = (buckets[bucket] or 0) + 1
    digest = (digest << 5 | digest >> 59) + hash
  end
end
print(string.format("%016x", digest), buckets[1])
