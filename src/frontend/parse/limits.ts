import type { LuaVersion } from "../ast";

export const maxSourceBytes = 32 * 1024 * 1024;

/** Open blocks, brackets and operators that await their right side. Real Lua stops at 200. */
export const maxNesting = 400;

export const maxLocals = 200;

export function maxUpvalues(version: LuaVersion): number {
  return version === "5.1" || version === "jit" ? 60 : 255;
}

/** Bounds the values in one list of arguments, results or assigned values. */
export function maxRegisters(version: LuaVersion): number {
  return version === "5.3" || version === "5.4" ? 254 : 249;
}
