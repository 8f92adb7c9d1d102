-- Fennel's compiler, as its repository keeps it in Lua, compiles the files that the arguments name.
local fennel = require "fennel"

local bytes = 0
for _, path in ipairs(arg) do
  local file = assert(io.open(path))
  local options = { ["compiler-env"] = _G, allowedGlobals = false, useMetadata = false, filename = path }
  -- A table's address can end up in the output.
  bytes = bytes + #fennel.compileString(file:read "*a", options):gsub("0x%x+", "")
  file:close()
end
print(bytes)
