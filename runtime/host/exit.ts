import { nodeProcess } from "./node";

/** Finalizers may write to files, so they run before the files are flushed. */
const finalizers: (() => void)[] = [];
const flushes: (() => void)[] = [];
let isListening = false;
export let isDroppable = false;

function listen(): void {
  if (isListening || isDroppable) return;
  isListening = true;
  nodeProcess()?.once("exit", () => shutDown(true));
}

/** For a state that the process must not hold on to. Its finalizers do not run at exit, and its files are flushed early. */
export function makeDroppable(): void {
  isDroppable = true;
}

/** Runs `finalizer` when the Lua state closes: at the end of the process, and on `os.exit(code, true)`. */
export function atExit(finalizer: () => void): void {
  finalizers.push(finalizer);
  listen();
}

/** Runs `flush` however the program ends. */
export function flushAtExit(flush: () => void): void {
  flushes.push(flush);
  listen();
}

export function shutDown(closesState: boolean): void {
  if (!closesState) finalizers.length = 0;
  while (finalizers.length > 0) finalizers.pop()!();
  for (const flush of flushes) flush();
}
