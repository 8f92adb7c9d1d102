export { LuaObject, type EsClass } from "./object";
export { blankConstructor, createClass, registerClass, setParent } from "./registration";
export { classOf, type ClassDescription } from "../border/descriptions";
export { setMember, takeMethods } from "./members";
export { loadMissingClass, registerClassFiles } from "../modules/class-files";
