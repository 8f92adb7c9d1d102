// Synchronous collection, which only Node offers.
import { nodeModule } from "../host";

export interface Engine {
  collect(): void;
  usedBytes(): number;
}

export function findEngine(): Engine | undefined {
  const v8 = nodeModule("v8");
  const vm = nodeModule("vm");
  if (v8 === undefined || vm === undefined) return undefined;
  v8.setFlagsFromString("--expose-gc");
  // A WeakRef keeps its target until the current job ends. Running a script in a context with its own queue ends one.
  const context = vm.createContext({}, { microtaskMode: "afterEvaluate" });
  const gc: (() => void) | undefined = vm.runInContext("globalThis.gc", context);
  if (!("gc" in globalThis)) v8.setFlagsFromString("--no-expose-gc");
  if (gc === undefined) return undefined;
  const endJob = new vm.Script("");
  return {
    collect(): void {
      endJob.runInContext(context);
      gc();
    },
    usedBytes: () => v8.getHeapStatistics().used_heap_size,
  };
}
