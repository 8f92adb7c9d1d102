// When to collect without being asked.

const LEAST_GROWTH = 32 * 2 ** 20;
const LEAST_NEW_OBJECTS = 20_000;
const BYTES_PER_NEW_OBJECT = 1000;
const SHORTEST_PAUSE_MS = 20;
/** A program runs at least this many times as long as the collections that the clock starts. */
const PAUSE_PER_COST = 20;
const MOST_PATIENCE = 64;

export class Pacer {
  private mostBytes = 0;
  private mostObjects = LEAST_NEW_OBJECTS;
  private patience = 1;
  private cost = 0;
  private lastEnd = performance.now();

  /** The clock counts too: a program may wait for a finalizer while it makes only short-lived garbage. */
  isDue(bytes: number, objects: number): boolean {
    this.mostBytes ||= bytes + Math.max(bytes, LEAST_GROWTH);
    return bytes > this.mostBytes || objects > this.mostObjects || this.hasRested(this.patience);
  }

  hasRested(patience = 1): boolean {
    return performance.now() - this.lastEnd > patience * Math.max(SHORTEST_PAUSE_MS, PAUSE_PER_COST * this.cost);
  }

  hasGrown(bytes: number): boolean {
    return bytes > this.mostBytes - LEAST_GROWTH / 2;
  }

  record(cost: number, bytes: number, objects: number, wasFruitful: boolean): void {
    this.lastEnd = performance.now();
    this.cost = cost;
    this.mostBytes = bytes + Math.max(bytes, LEAST_GROWTH);
    this.mostObjects = objects + Math.max(objects, LEAST_NEW_OBJECTS, bytes / BYTES_PER_NEW_OBJECT);
    this.patience = wasFruitful ? 1 : Math.min(2 * this.patience, MOST_PATIENCE);
  }
}
