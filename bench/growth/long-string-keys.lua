-- Finds duplicates among 20 KB documents of one size.
local N = tonumber(arg[1])
local body, seen, n = ("x"):rep(20000), {}, 0
for i = 1, N do
  local doc = body .. ("%08d"):format(i)
  if not seen[doc] then seen[doc], n = true, n + 1 end
end
print(n)
