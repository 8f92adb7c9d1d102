// Real Lua: 5.4 compiled to WebAssembly, or the system's own for any other version.
import { spawnSync } from "node:child_process";
import { LuaFactory } from "wasmoon";

const STDOUT = 1;

// Takes paths and sources in turn. It prints what the program prints, and fails for one that is invalid or too long.
// The Lua that stands for app.js, if there is any, runs in place of main.lua, and library.lua runs before either.
const DRIVER = `
local arguments, stdout, pcall, type, assert = { ... }, io.stdout, pcall, type, assert
stdout:setvbuf("no")
local chunks, exhausted = {}, false
for i = 1, #arguments, 2 do
  local name, chunk = arguments[i]:sub(1, -5), assert((loadstring or load)(arguments[i + 1], "@" .. arguments[i]))
  chunks[name], package.preload[name] = chunk, chunk
end
local sethook, error = debug.sethook, error
local function stop() exhausted = true sethook(stop, "", 1) error("too long") end
sethook(stop, "", 2000000)
if chunks.library then chunks.library() end
local ok, problem = pcall(chunks.app or chunks.main)
sethook()
if not ok then stdout:write("uncaught\\t", type(problem) == "string" and problem or "no string", "\\n") end
assert(not exhausted)`;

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
    const input = `(function(...) ${DRIVER} end)(${operands})`;
    const { error, status, stdout } = spawnSync(command, ["-"], { input, encoding: "latin1", timeout: 10_000 });
    if (error?.code === "ENOENT") throw new Error(`${command} is not installed`);
    return status === 0 ? stdout : undefined;
  };
}

async function embeddedOracle() {
  const lua = await new LuaFactory().getLuaModule();
  const { FS } = lua.module;

  return (files) => {
    const state = lua.luaL_newstate();
    lua.luaL_openlibs(state);
    lua.luaL_loadbufferx(state, DRIVER, DRIVER.length, "=driver", null);
    const operands = operandsOf(files);
    lua.lua_checkstack(state, operands.length);
    for (const operand of operands) lua.lua_pushstring(state, operand);
    // A new file gets the lowest free descriptor.
    FS.close(FS.streams[STDOUT]);
    FS.open("/output", "w");
    const isJudged = lua.lua_pcallk(state, operands.length, 0, 0, 0, null) === 0;
    const output = Buffer.from(FS.readFile("/output")).toString("latin1");
    lua.lua_close(state);
    return isJudged ? output : undefined;
  };
}

export async function createOracle(version) {
  return version === "5.4" ? embeddedOracle() : systemOracle(`lua${version}`);
}
