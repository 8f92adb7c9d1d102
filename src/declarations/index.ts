// What a file exports to JavaScript, and the types of it.
export { ClassIndex } from "./class-index";
export { describeModule } from "./describe-module";
export { emitClassFiles, emitExports } from "./exports";
export type { ModuleRecord } from "./record";
export { emitDeclarations } from "./typings";
