// What a file exports to JavaScript, and the types of it.
export { emitContracts } from "./contracts";
export { describeModule } from "./describe-module";
export { emitClassFiles, emitExports } from "./exports";
export { DeclaredProgram } from "./program";
export type { ModuleRecord } from "./record";
export { DeclarationWriter } from "./writer";
