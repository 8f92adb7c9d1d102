-- Keeps only the header of each 100 kB packet.
local N = tonumber(arg[1])
local payload, headers = ("x"):rep(100000), {}
for i = 1, N do headers[i] = (("%032d"):format(i) .. payload):sub(1, 32) end
print(#headers)
