export { adopt, adopting } from "./adoption";
export { classBehind, tableClass, define } from "./declaration";
export { classifyTables, exportClass, openClasses } from "./js-classes";
export { heirFor, instanceFor } from "./links";
export { lookUpMethod, methodOf } from "./methods";
