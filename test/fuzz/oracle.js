// Real Lua 5.4, compiled to WebAssembly.
import { LuaFactory } from "wasmoon";

// Takes paths and sources in turn. It returns what main.lua prints, or nothing for a program that is invalid or too long.
const DRIVER = `
local arguments, lines, concat, select, tostring, pcall = { ... }, {}, table.concat, select, tostring, pcall
local main, exhausted
for i = 1, #arguments, 2 do
  local chunk = load(arguments[i + 1], "@" .. arguments[i])
  if not chunk then return end
  if arguments[i] == "main.lua" then main = chunk else package.preload[arguments[i]:sub(1, -5)] = chunk end
end
function print(...)
  local values = { ... }
  for i = 1, select("#", ...) do values[i] = tostring(values[i]) end
  lines[#lines + 1] = concat(values, "\\t") .. "\\n"
end
local function stop() exhausted = true debug.sethook(stop, "", 1) error("too long") end
local sethook = debug.sethook
sethook(stop, "", 2000000)
local ok, problem = pcall(main)
sethook()
if not ok then print("uncaught", problem) end
return not exhausted and concat(lines) or nil`;

export async function createOracle() {
  const lua = await new LuaFactory().getLuaModule();
  const { module } = lua;
  const lengthCell = module._malloc(4);

  function topString(state) {
    const start = module.ccall("lua_tolstring", "number", ["number", "number", "number"], [state, -1, lengthCell]);
    if (start === 0) return undefined;
    return Buffer.from(module.HEAPU8.buffer, start, module.getValue(lengthCell, "i32")).toString("latin1");
  }

  return (files) => {
    const state = lua.luaL_newstate();
    lua.luaL_openlibs(state);
    lua.luaL_loadbufferx(state, DRIVER, DRIVER.length, "=driver", null);
    const operands = Object.entries(files).flat();
    for (const operand of operands) lua.lua_pushstring(state, operand);
    const output = lua.lua_pcallk(state, operands.length, 1, 0, 0, null) === 0 ? topString(state) : undefined;
    lua.lua_close(state);
    return output;
  };
}
