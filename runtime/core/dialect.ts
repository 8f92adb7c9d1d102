export type LuaVersion = "5.1" | "5.2" | "5.3" | "5.4" | "jit";

/** The Lua version this program runs as. `level` is 51 to 54; LuaJIT counts as 51. */
export const dialect = { version: "5.4" as LuaVersion, level: 54, hasIntegers: true };

export function dialectOf(version: LuaVersion): typeof dialect {
  const level = version === "jit" ? 51 : Number(version.replace(".", ""));
  return { version, level, hasIntegers: level >= 53 };
}

export function setVersion(version: LuaVersion): void {
  Object.assign(dialect, dialectOf(version));
}
