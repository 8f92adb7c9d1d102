// Runs `script.lua args…` in Wasmoon, with the working directory's Lua files in its file system.
import { readFileSync, readdirSync } from "node:fs";
import { LuaFactory } from "wasmoon";
import { launcher } from "./launcher.js";

const factory = new LuaFactory();
for (const path of readdirSync(".", { recursive: true }).filter((name) => name.endsWith(".lua"))) {
  await factory.mountFile(path.replaceAll("\\", "/"), readFileSync(path));
}
const engine = await factory.createEngine({ enableProxy: false });
try {
  engine.doStringSync(launcher(process.argv.slice(2)));
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
