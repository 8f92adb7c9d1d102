// Real Lua: 5.4 compiled to WebAssembly, or the system's own for any other version.
import { spawnSync } from "node:child_process";
import { LuaFactory } from "wasmoon";

// Takes paths and sources in turn. It returns what the program prints, or nothing for one that is invalid or too long.
// The Lua that stands for app.js, if there is any, runs in place of main.lua, and library.lua runs before either.
const DRIVER = `
local arguments, lines, concat, select, tostring, pcall, type = { ... }, {}, table.concat, select, tostring, pcall, type
local chunks, exhausted = {}, false
for i = 1, #arguments, 2 do
  local name, chunk = arguments[i]:sub(1, -5), (loadstring or load)(arguments[i + 1], "@" .. arguments[i])
  if not chunk then return end
  chunks[name], package.preload[name] = chunk, chunk
end
function print(...)
  local values = { ... }
  for i = 1, select("#", ...) do values[i] = tostring(values[i]) end
  lines[#lines + 1] = concat(values, "\\t") .. "\\n"
end
local sethook, error = debug.sethook, error
local function stop() exhausted = true sethook(stop, "", 1) error("too long") end
sethook(stop, "", 2000000)
if chunks.library then chunks.library() end
local ok, problem = pcall(chunks.app or chunks.main)
sethook()
if not ok then print("uncaught", type(problem) == "string" and problem or "no string") end
return not exhausted and concat(lines) or nil`;

/** Paths and sources in turn. A line of JavaScript says in a comment what Lua would do in its place. */
function operandsOf(files) {
  const inLua = (script) => script.replace(/^.*?(?:\/\/ lua: |$)/gm, "");
  return Object.entries(files).flatMap(([path, text]) =>
    path.endsWith(".js") ? [`${path.slice(0, -3)}.lua`, inLua(text)] : [path, text],
  );
}

function systemOracle(command) {
  return (files) => {
    const operands = operandsOf(files).map((operand) => `[=====[\n${operand}]=====]`);
    const input = `local output = io.stdout output:write(assert(((function(...) ${DRIVER} end)(${operands}))))`;
    const { error, status, stdout } = spawnSync(command, ["-"], { input, encoding: "latin1", timeout: 10_000 });
    if (error?.code === "ENOENT") throw new Error(`${command} is not installed`);
    return status === 0 ? stdout : undefined;
  };
}

async function embeddedOracle() {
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
    const operands = operandsOf(files);
    lua.lua_checkstack(state, operands.length);
    for (const operand of operands) lua.lua_pushstring(state, operand);
    const output = lua.lua_pcallk(state, operands.length, 1, 0, 0, null) === 0 ? topString(state) : undefined;
    lua.lua_close(state);
    return output;
  };
}

export async function createOracle(version) {
  return version === "5.4" ? embeddedOracle() : systemOracle(`lua${version}`);
}
