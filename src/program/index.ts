export { Access, CallFact, Knowledge, type MethodForm, type ProgramFacts } from "./knowledge";
export { modelOf, type Model } from "./model";
export { ModelCache } from "./model-cache";
export type { Cause, Needs } from "./needs";
export { Transcript, type Oracle } from "./questions";
export type { ProgramFile, ProgramSources } from "./sources";
export { LoadedText } from "./texts";
