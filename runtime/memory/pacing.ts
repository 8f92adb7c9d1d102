// When to collect without being asked, or when asked only for a step.
import type { Engine } from "./engine";

const LEAST_GROWTH = 0x200_0000;
const LEAST_NEW_OBJECTS = 20_000;
const BYTES_PER_NEW_OBJECT = 1000;
const SHORTEST_PAUSE_MS = 20;
/** A program runs at least this many times as long as the collections that the clock starts. */
const PAUSE_PER_COST = 20;
const MOST_PATIENCE = 64;
const FEWEST_STEPS = 16;
const MOST_STEPS = 65_536;
const LEAST_KILOBYTES = 1024;

export class Pacer {
  private liveBytes = 0;
  private mostObjects = LEAST_NEW_OBJECTS;
  private patience = 1;
  private cost = 0;
  private stepsLeft = 0;
  private stepsPerCycle = FEWEST_STEPS;
  private kilobytes = 0;
  private lastEnd = performance.now();

  /** The clock counts too: a program may wait for a finalizer while it makes only short-lived garbage. */
  isDue(bytes: number, objects: number): boolean {
    const mostBytes = this.liveBytes + Math.max(this.liveBytes, LEAST_GROWTH);
    return bytes > mostBytes || objects > this.mostObjects || this.hasRested();
  }

  /**
   * Whether this step ends a cycle. The engine can only collect all at once, so the faster a program steps, the more
   * steps a cycle takes. Steps with a size end one when they add up to the heap, as in Lua.
   */
  step(kilobytes: number): boolean {
    this.kilobytes += kilobytes;
    const isPaidFor = this.kilobytes >= Math.max(LEAST_KILOBYTES, this.liveBytes / 1024);
    const hasRested = this.hasRested();
    if (--this.stepsLeft > 0 && !isPaidFor && !hasRested) return false;
    this.stepsLeft = this.stepsPerCycle;
    if (!isPaidFor && !hasRested) this.stepsPerCycle = Math.min(4 * this.stepsPerCycle, MOST_STEPS);
    this.kilobytes = 0;
    return true;
  }

  /** A program that asks for whole collections can afford prompt steps too. */
  restartSteps(): void {
    this.stepsLeft = this.stepsPerCycle = FEWEST_STEPS;
  }

  private hasRested(): boolean {
    return performance.now() - this.lastEnd > this.patience * Math.max(SHORTEST_PAUSE_MS, PAUSE_PER_COST * this.cost);
  }

  record(engine: Engine, cost: number, objects: number, wasFruitful: boolean): void {
    // A cycle leaves garbage of its own. Were that taken for live data, each cycle would wait longer than the last.
    const hasGrown = engine.usedBytes() > this.liveBytes + LEAST_GROWTH / 2;
    if (hasGrown) engine.collect();
    this.liveBytes = Math.min(engine.usedBytes(), hasGrown ? Infinity : this.liveBytes);
    this.mostObjects = objects + Math.max(objects, LEAST_NEW_OBJECTS, this.liveBytes / BYTES_PER_NEW_OBJECT);
    this.patience = wasFruitful ? 1 : Math.min(2 * this.patience, MOST_PATIENCE);
    this.cost = cost;
    this.lastEnd = performance.now();
  }
}
