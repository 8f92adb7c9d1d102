import { Cursor, index, rawGet, rawSet, setIndex, type Table } from "../core";
import { enterLua } from "./calls";
import { toJs, toLua } from "./convert";
import { fieldToLua } from "./functions";
import { showAs } from "./inspection";

/** A table whose keys are not all strings and numbers. */
export class MapView extends Map<unknown, unknown> {
  readonly #table: Table;

  constructor(table: Table) {
    super();
    this.#table = table;
    showAs(this, () => new Map(this));
    Object.defineProperty(this, Symbol.iterator, { value: this.entries });
  }

  override get size(): number {
    let size = 0;
    for (const cursor = new Cursor(this.#table); cursor.step();) size++;
    return size;
  }

  override get(key: unknown): unknown {
    return toJs(enterLua(() => index(this.#table, toLua(key))));
  }

  override has(key: unknown): boolean {
    return rawGet(this.#table, toLua(key)) !== undefined;
  }

  override set(key: unknown, value: unknown): this {
    enterLua(() => setIndex(this.#table, toLua(key), fieldToLua(key, value)));
    return this;
  }

  override delete(key: unknown): boolean {
    const had = this.has(key);
    if (had) this.set(key, undefined);
    return had;
  }

  override clear(): void {
    for (const cursor = new Cursor(this.#table); cursor.step();) rawSet(this.#table, cursor.key, undefined);
  }

  override *entries(): MapIterator<[unknown, unknown]> {
    for (const cursor = new Cursor(this.#table); cursor.step();) yield [toJs(cursor.key), toJs(cursor.value)];
  }

  override *keys(): MapIterator<unknown> {
    for (const [key] of this) yield key;
  }

  override *values(): MapIterator<unknown> {
    for (const [, value] of this) yield value;
  }

  override forEach(visit: (value: unknown, key: unknown, map: this) => void, receiver?: unknown): void {
    for (const [key, value] of this) visit.call(receiver, value, key, this);
  }
}
