-- Luacheck checks the files that the arguments name.
package.path = package.path .. ";./?/init.lua"
local luacheck = require "luacheck"

local sources = {}
for i, path in ipairs(arg) do
  local file = assert(io.open(path))
  sources[i] = file:read "*a"
  file:close()
end
local report = luacheck.check_strings(sources, { std = "none" })
print(report.warnings, report.errors, report.fatals)
