// Reads texts as JSON from standard input, and writes what real Lua 5.4 makes of each.
import { readFileSync } from "node:fs";
import { LuaFactory } from "wasmoon";

const { texts, evaluates } = JSON.parse(readFileSync(0, "utf8"));
const lua = await new LuaFactory().createEngine();
lua.doStringSync(`
  local function answer(text, evaluates)
    local chunk, message = load(text, "=s")
    if not chunk or not evaluates then return message or "ok" end
    local _, value = pcall(chunk)
    if math.type(value) == "float" then return "float " .. string.unpack("i8", string.pack("d", value)) end
    return (math.type(value) or type(value)) .. " " .. tostring(value)
  end
  function ask(hex, evaluates)
    local text = hex:gsub("..", function(byte) return string.char(tonumber(byte, 16)) end)
    return (answer(text, evaluates):gsub(".", function(byte) return ("%02x"):format(byte:byte()) end))
  end`);
const ask = lua.global.get("ask");
process.stdout.write(JSON.stringify(texts.map((text) => ask(text, evaluates))));
