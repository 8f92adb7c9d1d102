-- A game loop that gives the collector one small step per frame.
local N = tonumber(arg[1])
local cache = setmetatable({}, { __mode = "k" })
local world = {} for i = 1, 200000 do world[i] = { i } end
for frame = 1, N do local t = { frame } collectgarbage("step") end print(#world)
