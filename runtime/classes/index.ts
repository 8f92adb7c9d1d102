export { LuaObject, type EsClass } from "./object";
export { blankConstructor, createClass, fieldsUsedBy, hintFields, registerClass, setParent } from "./registration";
export { classOf, type ClassDescription } from "../border/descriptions";
export { classes, declareConstructor, type Constructible, type Constructor } from "./construction";
export { setMember, takeMembers, takeMethods } from "./members";
export { loadMissingClass, registerClassFiles } from "../modules/class-files";
