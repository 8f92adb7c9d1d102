-- 32-bit checksums of a text: CRC-32, FNV-1a, Adler-32 and an xorshift generator.
local scaled = require "support.scaled"
local text = table.concat(require "support.words"(5000), " ")

local crcTable = {}
for i = 0, 255 do
  local crc = i
  for _ = 1, 8 do crc = crc & 1 == 1 and 0xEDB88320 ~ (crc >> 1) or crc >> 1 end
  crcTable[i] = crc
end

local function crc32(data)
  local crc = 0xFFFFFFFF
  for i = 1, #data do crc = crcTable[(crc ~ data:byte(i)) & 0xFF] ~ (crc >> 8) end
  return crc ~ 0xFFFFFFFF
end

local function fnv1a(data)
  local hash = 0x811C9DC5
  for i = 1, #data do hash = ((hash ~ data:byte(i)) * 16777619) & 0xFFFFFFFF end
  return hash
end

local function adler32(data)
  local a, b = 1, 0
  for i = 1, #data do
    a = (a + data:byte(i)) % 65521
    b = (b + a) % 65521
  end
  return b << 16 | a
end

local function xorshift(state, steps)
  for _ = 1, steps do
    state = state ~ (state << 13) & 0xFFFFFFFF
    state = state ~ state >> 17
    state = state ~ (state << 5) & 0xFFFFFFFF
  end
  return state
end

local digest = 1
for round = 1, scaled(55) do
  local data = round .. text
  digest = xorshift(digest ~ crc32(data) ~ fnv1a(data) ~ adler32(data), 30000)
end
print(string.format("%08x", digest))
