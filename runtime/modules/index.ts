export { registerCompiler, registerReadyTexts, registerText, type Compiler } from "./compiler";
export { runEntry, runScript } from "./entry";
export {
  builtIn,
  findFile,
  nameSourceFolder,
  registerFiles,
  registerReach,
  type BuiltIn,
  type FoundFile,
  type LuaFile,
} from "./files";
export { defineLibrary, loadedModules } from "./loaded";
export { listFolder, loadFile } from "./loading";
export { isMainScript } from "./main-script";
export { openNode } from "./node-program";
export { startProgram } from "./program";
export { packageTable, registerModules, requireFile, requireModule } from "./require";
export { registerUsedClasses } from "./used-classes";
