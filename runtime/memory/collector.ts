import { Userdata, dialect, type Table } from "../core";
import { nodeProcess } from "../host/node";
import { runCycle } from "./cycle";
import { findEngine, type Engine } from "./engine";
import { EventualCollector } from "./eventual";
import { callGcMetamethod, runFinalizers } from "./finalizers";
import type { Collector, Finalizer, Owner, WeakMode } from "./hooks";
import { Pacer } from "./pacing";
import { modeOf, type Finalization, type Tracked, type Weakness } from "./tracked";

/** Measuring the heap takes microseconds, so it is done after this many loop iterations, or fewer new objects. */
const POLLS_PER_CHECK = 2048;
const POLLS_PER_OBJECT = 32;

export class LuaCollector implements Collector, Tracked {
  readonly weakTables = new Map<Table, Weakness>();
  readonly finalizers = new Map<Owner, Finalizer>();
  readonly pacer = new Pacer();
  pollsLeft = POLLS_PER_CHECK;
  isRunning = true;
  isFinalizing = false;
  private lastMetatable: Table | undefined = undefined;
  private due: Finalization[] = [];
  /** A requested collection that only `usedBytes` could tell from none. */
  private isCycleOwed = false;
  private host: Engine | EventualCollector | undefined = undefined;

  watch(object: Owner, metatable: Table | undefined): void {
    if (metatable === undefined) return;
    const isUserdata = object instanceof Userdata;
    // Lua 5.1 finalizes only userdata, and looks for `__gc` only when one dies.
    if (dialect.level === 51 ? isUserdata : metatable.$__gc !== undefined) this.finalizeWith(object, callGcMetamethod);
    if (!isUserdata && (metatable.$__mode !== undefined || this.mayBecomeWeak(object, metatable))) {
      this.noteNewObject();
      if (!this.weakTables.has(object)) this.weakTables.set(object, undefined);
    }
  }

  finalizeWith<T extends Owner>(object: T, finalizer: (object: T) => unknown): void {
    this.noteNewObject();
    if (!this.finalizers.has(object)) this.finalizers.set(object, finalizer);
  }

  cancelFinalizer(object: Owner): boolean {
    return this.finalizers.delete(object);
  }

  weaken(table: Table, mode: WeakMode): void {
    this.noteNewObject();
    this.weakTables.set(table, { mode, isOnRequest: false });
  }

  weakenOnRequest(table: Table, mode: WeakMode): void {
    this.weakTables.set(table, { mode, isOnRequest: true });
  }

  close(): void {
    this.isRunning = false;
    const eventual = this.host instanceof EventualCollector ? this.host.surrender() : [];
    this.due = [...eventual, ...this.finalizers, ...this.due];
    this.finalizers.clear();
    this.finalize(false);
  }

  /** Collects if it is time to. */
  check(): void {
    this.pollsLeft = POLLS_PER_CHECK;
    if (!this.isRunning || this.isFinalizing || this.size === 0) return;
    const engine = this.engine();
    if (engine && this.pacer.isDue(engine.usedBytes(), this.size)) this.collect(false);
  }

  collect(isRequested: boolean): void {
    this.forgetStrongTables();
    this.isCycleOwed = isRequested && this.size === 0;
    const engine = this.size > 0 && this.engine();
    if (engine) this.cycle(engine, isRequested);
    else this.finalize(true);
  }

  usedBytes(): number {
    const engine = this.engine();
    if (engine === undefined)
      return (performance as { memory?: { usedJSHeapSize: number } }).memory?.usedJSHeapSize ?? 0;
    if (this.isCycleOwed) engine.collect();
    this.isCycleOwed = false;
    return engine.usedBytes();
  }

  private get size(): number {
    return this.weakTables.size + this.finalizers.size;
  }

  /** A new metatable that is still empty, or is its own table, is often given its `__mode` afterwards. */
  private mayBecomeWeak(table: Owner, metatable: Table): boolean {
    if (metatable === table) return true;
    if (metatable.$__index !== undefined || metatable === this.lastMetatable) return false;
    this.lastMetatable = metatable;
    return Object.keys(metatable).length === 0;
  }

  private noteNewObject(): void {
    if (this.host instanceof EventualCollector) this.host.schedule();
    // Without Node, nothing else would start the timer.
    else if (this.host === undefined && nodeProcess() === undefined) this.engine();
    if ((this.pollsLeft -= POLLS_PER_OBJECT) < 0) this.check();
  }

  private forgetStrongTables(): void {
    this.lastMetatable = undefined;
    for (const [table, weakness] of this.weakTables) if (!modeOf(table, weakness)) this.weakTables.delete(table);
  }

  private cycle(engine: Engine, isRequested: boolean): void {
    const start = performance.now();
    const wasFruitful = this.findGarbage(engine, isRequested);
    const cost = performance.now() - start;
    try {
      this.finalize(true);
    } finally {
      this.pacer.record(engine, cost, this.size, wasFruitful);
    }
  }

  /** A function of its own, so that no variable holds the objects once they are finalized. */
  private findGarbage(engine: Engine, isRequested: boolean): boolean {
    const { cleared, due } = runCycle(engine, this, isRequested);
    this.due = due.concat(this.due);
    return cleared + due.length > 0;
  }

  private finalize(canRaise: boolean): void {
    this.isFinalizing = true;
    try {
      runFinalizers(this.due, canRaise);
    } finally {
      this.isFinalizing = false;
    }
  }

  /** Made on first use, because it takes milliseconds. */
  private engine(): Engine | undefined {
    this.host ??= findEngine() ?? new EventualCollector(this);
    return this.host instanceof EventualCollector ? undefined : this.host;
  }
}
