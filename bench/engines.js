import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { works } from "./caps.js";

export const OURS = "luaclassc";
export const BASELINE = "lua5.4";

export function benchPath(path) {
  return fileURLToPath(new URL(path, import.meta.url));
}

export function luaclassc(...args) {
  return [process.execPath, benchPath("../bin/luaclassc.js"), ...args];
}

function installed(name) {
  return { name, command: [name], isPresent: () => works(name, "-v") };
}

function embedded(name) {
  const isPresent = () => {
    try {
      return Boolean(createRequire(import.meta.url).resolve(name));
    } catch {
      return false;
    }
  };
  return { name, command: [process.execPath, benchPath(`hosts/${name}.js`)], isPresent };
}

/** An engine without a `caveat` is real Lua 5.4, so it can judge our output. */
export const ENGINES = [
  installed(BASELINE),
  { ...installed("luajit"), caveat: "it is Lua 5.1, without integers" },
  embedded("wasmoon"),
  { ...embedded("fengari"), caveat: "it is Lua 5.3, with 32-bit integers" },
];
