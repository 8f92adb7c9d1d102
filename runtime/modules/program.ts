import { dialect, globals, setVersion, stringStandIn, typeMetatables, type LuaVersion } from "../core";
import { defineLibrary, loadedModules } from "./loaded";

/** The first call of every program. */
export function startProgram(version: LuaVersion): void {
  if (loadedModules().$_G !== undefined) {
    if (version === dialect.version) return;
    throw new Error(`Code compiled for Lua ${version} cannot share a runtime with Lua ${dialect.version}`);
  }
  setVersion(version);
  defineLibrary("_G", globals);
  globals.$_VERSION = `Lua ${version === "jit" ? "5.1" : version}`;
  // Strings can be indexed even in a program that does without their library.
  typeMetatables.string ??= stringStandIn;
}
