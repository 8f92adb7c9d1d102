// Stands for luaclassc.api.js under Jest, where it comes with the first Lua file that a test imports.
for (const name of ["asMap", "createLua", "multiple", "restore", "run", "snapshot"]) {
  exports[name] = (...args) => {
    const api = globalThis[Symbol.for("luaclassc.api")];
    if (api === undefined) throw new Error(`Under Jest, import a .lua file before calling ${name}`);
    return api[name](...args);
  };
}
