// One synchronous collection.
import { forgetOutcome, type Table } from "../core";
import type { Engine } from "./engine";
import { Haunting, revive, type Ghost } from "./ghosts";
import type { Finalizer, Owner } from "./hooks";
import { modeOf, type Finalization, type Tracked, type Weakness } from "./tracked";
import { DetachedEntries } from "./weak-tables";

interface Limbo {
  tables: [Ghost, Weakness][];
  entries: DetachedEntries[];
  objects: [Ghost, Finalizer][];
}

/** A function of its own, so that none of its variables holds an object during the collection. */
function letGo({ weakTables, finalizers }: Tracked, isRequested: boolean): Limbo {
  const haunting = new Haunting();
  const limbo: Limbo = { tables: [], entries: [], objects: [] };
  for (const [table, weakness] of weakTables) {
    limbo.tables.push([haunting.ghostOf(table), weakness]);
    const mode = modeOf(table, weakness);
    if (mode && (isRequested || !weakness?.isOnRequest)) limbo.entries.push(new DetachedEntries(table, mode, haunting));
  }
  for (const [object, finalizer] of finalizers) limbo.objects.push([haunting.ghostOf(object), finalizer]);
  haunting.preserve([...finalizers.keys()]);
  weakTables.clear();
  finalizers.clear();
  forgetOutcome();
  return limbo;
}

/** Clears weak entries. Gives how many, and the finalizers that are now due, oldest first. */
export function runCycle(
  engine: Engine,
  tracked: Tracked,
  isRequested: boolean,
): { cleared: number; due: Finalization[] } {
  const limbo = letGo(tracked, isRequested);
  engine.collect();
  revive(limbo.objects.map(([ghost]) => ghost));
  const cleared = limbo.entries.reduce((sum, entries) => sum + entries.restore(), 0);
  for (const [{ object }, weakness] of limbo.tables) if (object) tracked.weakTables.set(object as Table, weakness);
  const due: Finalization[] = [];
  for (const [{ object, isRebuilt }, finalizer] of limbo.objects) {
    if (isRebuilt) due.push([object as Owner, finalizer]);
    else tracked.finalizers.set(object as Owner, finalizer);
  }
  return { cleared, due };
}
