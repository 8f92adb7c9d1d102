export { toJs, toLua } from "./convert";
