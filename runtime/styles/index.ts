export { adopt, adopting } from "./adoption";
export { classBehind, tableClass, define } from "./declaration";
export { exportClass, openClasses } from "./js-classes";
export { heirFor, instanceFor } from "./links";
export { lookUpMethod, methodOf } from "./methods";
