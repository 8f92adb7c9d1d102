// All that the rest of the runtime sees of the collector, so a program that cannot observe lifetimes bundles no more.
import type { Table, Userdata } from "../core";

export type Owner = Table | Userdata;
export type WeakMode = "k" | "v" | "kv";

/** It gets a rebuilt object, with the prototype and own properties of the one that died, and must not capture it. */
export type Finalizer = (object: never) => unknown;

export interface Collector {
  /** Honours the `__gc` and `__mode` of a metatable that was not set through `setMetatable`. */
  watch(object: Owner, metatable: Table | undefined): void;
  /** Runs `finalizer` once, after `object` has become unreachable or at exit. */
  finalizeWith<T extends Owner>(object: T, finalizer: (object: T) => unknown): void;
  /** False if the finalizer is no longer waiting here, and will run or has run all the same. */
  cancelFinalizer(object: Owner): boolean;
  weaken(table: Table, mode: WeakMode): void;
  /** The table is weak only during an explicit `collectgarbage()`. */
  weakenOnRequest(table: Table, mode: WeakMode): void;
  /** Runs the finalizers that are still owed. */
  close(): void;
}

/** `collector` is undefined until `openMemory` has run. */
export const memory: { collector: Collector | undefined } = { collector: undefined };
