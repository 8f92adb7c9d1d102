export type LuaVersion = "5.1" | "5.2" | "5.3" | "5.4" | "jit";

/** The Lua version this program runs as. `level` is 51 to 54; LuaJIT counts as 51. */
export const dialect = { version: "5.4" as LuaVersion, level: 54, hasIntegers: true };

export function setVersion(version: LuaVersion): void {
  dialect.version = version;
  dialect.level = version === "jit" ? 51 : Number(version.replace(".", ""));
  dialect.hasIntegers = dialect.level >= 53;
}
