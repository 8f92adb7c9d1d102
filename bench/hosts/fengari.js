// Runs `script.lua args…` in Fengari.
import fengari from "fengari";
import { launcher } from "./launcher.js";

const { lua, lauxlib, lualib, to_luastring: toLuaString } = fengari;
const state = lauxlib.luaL_newstate();
lualib.luaL_openlibs(state);
if (lauxlib.luaL_dostring(state, toLuaString(launcher(process.argv.slice(2))))) {
  console.error(lua.lua_tojsstring(state, -1));
  process.exitCode = 1;
}
