// Lifetimes where no collection can be forced. A timer hands what is tracked over to the engine's own collector.
import { addresses, type Table } from "../core";
import { runFinalizers } from "./finalizers";
import { shallowCopy } from "./ghosts";
import type { Finalizer, Owner } from "./hooks";
import { modeOf, type Finalization, type Tracked, type Weakness } from "./tracked";
import { loosen } from "./weak-storage";

const PERIOD_MS = 500;

/** A finalizable object whose fields live in `heir`, which outlasts it. */
interface Estate {
  reference: WeakRef<Owner>;
  heir: Record<string, unknown>;
  finalizer: Finalizer;
  address?: number;
}

/** Turns the fields that `object` has gained into accessors for its heir's. */
function bequeath(object: Owner, estate: Estate): void {
  const { heir } = estate;
  estate.address = addresses.get(object);
  Object.setPrototypeOf(heir, Object.getPrototypeOf(object));
  for (const property of Object.keys(heir)) if (!Object.hasOwn(object, property)) delete heir[property];
  for (const property of Object.keys(object)) {
    const descriptor = Object.getOwnPropertyDescriptor(object, property)!;
    if (!("value" in descriptor)) continue;
    Object.defineProperty(heir, property, descriptor);
    Object.defineProperty(object, property, forwarder(heir, property));
  }
}

function forwarder(heir: Record<string, unknown>, property: string): PropertyDescriptor {
  return { get: () => heir[property], set: (value) => void (heir[property] = value) };
}

export class EventualCollector {
  private tables: [WeakRef<Table>, Weakness][] = [];
  private estates: Estate[] = [];
  private readonly adopted = new WeakSet<Owner>();
  private isScheduled = false;

  constructor(private readonly tracked: Tracked & { isRunning: boolean }) {
    this.schedule();
  }

  schedule(): void {
    if (this.isScheduled) return;
    this.isScheduled = true;
    setTimeout(() => this.sweep(), PERIOD_MS).unref?.();
  }

  /** Gives up the finalizers that have not run. */
  surrender(): Finalization[] {
    return this.estates.splice(0).map((estate) => [estate.reference.deref() ?? inherit(estate), estate.finalizer]);
  }

  private sweep(): void {
    this.isScheduled = false;
    this.adopt();
    this.tables = this.tables.filter(([reference, weakness]) => {
      const table = reference.deref();
      const mode = table && modeOf(table, weakness);
      if (mode) loosen(table, mode);
      return mode;
    });
    const due: Finalization[] = [];
    this.estates = this.estates.filter((estate) => {
      const object = estate.reference.deref();
      if (object !== undefined) bequeath(object, estate);
      else if (this.tracked.isRunning) return !due.push([inherit(estate), estate.finalizer]);
      return true;
    });
    if (this.tables.length + this.estates.length > 0) this.schedule();
    runFinalizers(due, false);
  }

  private adopt(): void {
    const { weakTables, finalizers } = this.tracked;
    for (const [table, weakness] of weakTables) {
      if (!weakness?.isOnRequest) this.tables.push([new WeakRef(table), weakness]);
    }
    for (const [object, finalizer] of finalizers) {
      if (!this.adopted.has(object))
        this.estates.push({ reference: new WeakRef(object), heir: shallowCopy(object), finalizer });
      this.adopted.add(object);
    }
    weakTables.clear();
    finalizers.clear();
  }
}

function inherit({ heir, address }: Estate): Owner {
  if (address !== undefined) addresses.set(heir, address);
  return heir as Table;
}
