// What the names in a program's sources mean: its classes, globals and files. It serves warnings and types, not lowering.
export { groupBy } from "./group-by";
export { Hierarchy, isClass, pathsTried, type ClassProgram, type PlacedClass, type Target } from "./hierarchy";
export { LoadResolver, spellingsOf } from "./load-resolver";
export { KEYWORDS, definesKeyword, fullNameOf, outlineOf, type ClassOutline, type Link } from "./outline";
export { keyOf, pathOf, requiredName, routeTo } from "./paths";
