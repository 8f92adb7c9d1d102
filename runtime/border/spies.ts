// A spy is defined on an instance, which no setter hears of. Under a test runner it is worth looking for at each call.
import type { Instance } from "../core";
import { hinted } from "./descriptions";
import { syncFields } from "./instance-fields";

const MOST_WATCHED = 500;

export function watchForSpies(): void {
  const references = new WeakMap<Instance, WeakRef<Instance>>();
  /** The instances that have crossed most recently, oldest first. */
  const watched = new Set<WeakRef<Instance>>();
  let isSyncing = false;
  hinted.spies = {
    watch(instance) {
      if (isSyncing) return;
      if (!references.has(instance)) references.set(instance, new WeakRef(instance));
      watched.delete(references.get(instance)!);
      watched.add(references.get(instance)!);
      if (watched.size > MOST_WATCHED) watched.delete(watched.values().next().value!);
    },
    sync() {
      if (isSyncing) return;
      isSyncing = true;
      try {
        for (const reference of watched) {
          const instance = reference.deref();
          if (instance) syncFields(instance);
          else watched.delete(reference);
        }
      } finally {
        isSyncing = false;
      }
    },
  };
}
