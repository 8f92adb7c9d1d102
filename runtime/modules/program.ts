import { dialect, globals, setVersion, stringStandIn, typeMetatables, type LuaVersion } from "../core";
import { mayUse } from "../usage";
import { defineLibrary, loadedModules } from "./loaded";

/** The first call of every program. */
export function startProgram(version: LuaVersion): void {
  if (loadedModules().$_G !== undefined) {
    if (mayUse.anyVersion && version !== dialect.version) {
      throw new Error(`Code compiled for Lua ${version} cannot share a runtime with Lua ${dialect.version}`);
    }
    return;
  }
  if (mayUse.anyVersion) setVersion(version);
  defineLibrary("_G", globals);
  globals.$_VERSION = `Lua ${version === "jit" ? "5.1" : version}`;
  // Strings can be indexed even in a program that does without their library.
  typeMetatables.string ??= stringStandIn;
}
