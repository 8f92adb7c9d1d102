export { atExit } from "./exit";
export { nodeModule } from "./node";
export { flushOutput, writeOutput } from "./output";
