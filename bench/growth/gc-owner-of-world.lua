-- One object with a finalizer holds a large ordinary structure.
local N = tonumber(arg[1])
local world = setmetatable({ cells = {} }, { __gc = function() end })
for i = 1, N do world.cells[i] = { x = i, y = i, tags = {} } end
collectgarbage()
print(#world.cells)
