export { luaClassLoader, openLuaClassWith } from "./library";
export * from "./parts";
export { classKeyword, declareClass, defineClass, openNamespace, parentClass } from "./lowered";
export { casesInOrder } from "./switch";
export { Attempt, finallyFollows } from "./try";
