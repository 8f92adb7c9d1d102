import type { Table } from "../core";
import type { Finalizer, Owner, WeakMode } from "./hooks";

/** Undefined for a table whose metatable decides. */
export type Weakness = { mode: WeakMode; isOnRequest: boolean } | undefined;

export type Finalization = [Owner, Finalizer];

/** The objects whose lifetime the program can observe. They are held strongly between collections. */
export interface Tracked {
  weakTables: Map<Table, Weakness>;
  /** Oldest first. */
  finalizers: Map<Owner, Finalizer>;
}

export function modeOf(table: Table, weakness: Weakness): string | undefined {
  const mode = weakness?.mode ?? table._meta?.$__mode;
  return typeof mode === "string" ? mode : undefined;
}
