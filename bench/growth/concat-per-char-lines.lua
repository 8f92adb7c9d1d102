-- Builds 200-byte lines a character at a time, and keeps them.
local N = tonumber(arg[1])
local lines = {}
for i = 1, N do
  local line = tostring(i)
  for j = 1, 200 do line = line .. string.char(97 + j % 26) end
  lines[i] = line
end
print(#lines)
