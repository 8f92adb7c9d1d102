-- Never more than four entries are live.
local N = tonumber(arg[1])
local pending = {}
for i = 1, N do
  pending["req" .. i] = function() end
  pending["req" .. (i - 3)] = nil
end
print("ok")
