-- pure_lua_SHA writes its functions for 64-bit integers as text, and loads that. The second argument names one.
local sha = require "sha2"

local block = ("The quick brown fox jumps over the lazy dog. "):rep(1000)
local append = sha[arg[2]]()
for _ = 1, math.ceil(200 * arg[1]) do append(block) end
print(append())
