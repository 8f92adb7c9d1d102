export { openCoroutine } from "./library";
