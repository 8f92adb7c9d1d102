export { openLuaClass, requireLuaClass } from "./library";
export { declareClass, openNamespace, parentClass } from "./lowered";
export { casesInOrder } from "./switch";
export { Attempt, finallyFollows } from "./try";
