export { toJs, toLua } from "./convert";
export { afterParents, exportField, exportGlobal, importLua } from "./exports";
export { jsModule, requireJs } from "./js-module";
export { hintColonCalls, hintSeveralResults, hintSignatures, hintStatics } from "./hints";
export { enforceTypes, typedResult } from "./enforcement";
