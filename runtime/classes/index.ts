export { LuaObject, type EsClass } from "./object";
export { blankConstructor, createClass, registerClass, setParent } from "./registration";
export { classOf, type ClassDescription } from "./descriptions";
export { setMember, takeMethods } from "./members";
export { loadMissingClass, registerClassFiles } from "./class-files";
