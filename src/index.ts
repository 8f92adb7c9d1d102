export { type CompileOptions, type CompileResult, compile } from "./project/compile-string";
export { type BuildResult, type CheckResult, build, check } from "./project/builder";
export { type Watcher, watch } from "./project/watch";
export type { Options } from "./shared/options";
export type { Progress } from "./shared/progress";
export type { Diagnostic, Place, Position, RelatedPlace, Severity } from "./diagnostics";
export { renderText as formatDiagnostic } from "./diagnostics";
