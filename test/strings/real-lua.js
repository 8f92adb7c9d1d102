// Runs the Lua chunk on standard input in wasmoon, which cannot load inside jest, and writes the text it returns.
import { readFileSync } from "node:fs";
import { LuaFactory } from "wasmoon";

const lua = await new LuaFactory().createEngine();
lua.global.set("source", readFileSync(0, "utf8"));
process.stdout.write(lua.doStringSync("return assert(load(source))()"));
