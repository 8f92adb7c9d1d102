// What the names in a program's sources mean: its classes, globals and files. No result in Lua rests on it.
export { groupBy } from "./group-by";
export { Hierarchy, isClass, pathsTried, type ClassProgram, type PlacedClass, type Target } from "./hierarchy";
export { LoadResolver, spellingsOf } from "./load-resolver";
export { KEYWORDS, definesKeyword, fullNameOf, outlineOf, type ClassOutline, type Link } from "./outline";
export { keyOf, pathOf, routeTo } from "../../frontend/spelling";
export { requiredName } from "./paths";
export type { Origin } from "./origins";
export type { TableOutline, Term } from "./table-outline";
export { TableOutliner } from "./table-outliner";
export { ClassVerdicts } from "./verdicts";
