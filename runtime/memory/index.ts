export { openMemory, pollMemory, reachable } from "./library";
