import { mayUse } from "../usage";
import { HeavyKeys, isHeavy } from "./heavy-keys";
import type { Value } from "./values";

/** `null` says that the value is in the table's own `$` property. */
export type Held = Value | null;

/** Where a walk through a dictionary has got to. */
export interface Walk {
  key: Value;
  value: Held;
  position: number;
  /** The dictionary's `entries` when the walk began. */
  entries: Held[];
}

/** Up to this many slots, searching them is cheaper than making a Map. */
const MOST_UNINDEXED = 16;
/** A search that lifts keys and puts them back finds their places kept, up to this many slots deep. */
const MOST_KEPT_IN_FRONT = 2048;

function heavySlotOf({ entries, dropped }: Dictionary, heavy: HeavyKeys, key: Held): number {
  const slot = (heavy.find(key) ?? -1) - dropped;
  return slot >= 0 && (entries[slot] ?? key) === key ? slot : -1;
}

/**
 * A table's keyed entries, in order of insertion. As in Lua, a removed key keeps its place until a new key is added,
 * so `next` needs no state. Removed keys at the front need no place: what follows them is the first entry.
 */
export class Dictionary {
  /** Keys and values in turn. A key's index here is its slot. */
  entries: Held[] = [];
  size = 0;
  /** No entry before this slot has a value. */
  first = 0;
  /** How many slots have been cut off the front. `index` and `heavy` still count them. */
  dropped = 0;
  /** No key among them was a positive number below this. */
  leastDropped = 0;
  /** In `_hash`: the size at which it is next searched for keys that belong in the array. */
  rehashAt = 8;
  /** In `_hash`: key 0 comes before the array. */
  leadsWithZero = false;
  /** In an instance's `_strings`: its class's prototype. */
  inherited: object | undefined = undefined;
  private skipped = 0;
  /** The slot last found, because a key is often read and then written. */
  private recent = 0;
  private index: Map<Held, number> | undefined = undefined;
  private heavy: HeavyKeys | undefined = undefined;

  /** Negative if the key has no place. */
  private slotOf(key: Held): number {
    const { index, entries } = this;
    if (index !== undefined) {
      if (this.recent < entries.length && entries[this.recent] === key) return this.recent;
      const slot = index.get(key);
      if (slot !== undefined) return (this.recent = slot - this.dropped);
    } else {
      for (let slot = 0; slot < entries.length; slot += 2) if (entries[slot] === key) return slot;
    }
    return mayUse.dictionaries && this.heavy !== undefined ? heavySlotOf(this, this.heavy, key) : -1;
  }

  private held(key: Held): Held {
    const slot = this.slotOf(key);
    return slot < 0 ? undefined : this.entries[slot + 1];
  }

  hasPlaceFor(key: Value): boolean {
    return this.slotOf(key) >= 0;
  }

  get(key: Value): Held {
    return this.held(key);
  }

  /** Nil removes the key. Gives false, and changes nothing, if the key's value is in a property. */
  set(key: Value, value: Held): boolean {
    const slot = this.slotOf(key);
    if (slot < 0) {
      if (value !== undefined) this.add(key, value);
      return true;
    }
    const previous = this.entries[slot + 1];
    if (previous === null) return false;
    if (value === undefined) {
      if (previous !== undefined) this.remove(slot);
    } else {
      if (previous === undefined) this.revive(slot, key);
      this.entries[slot + 1] = value;
    }
    return true;
  }

  private add(key: Held, value: Held): void {
    if (this.entries.length >= 4 * this.size + MOST_UNINDEXED) this.compact();
    const slot = this.entries.length;
    // Pushing would make room for many, and most dictionaries stay small.
    if (slot === 0) this.entries = [key, value];
    else this.entries.push(key, value);
    this.size++;
    if (this.index !== undefined) return this.enter(key, slot);
    if (slot < MOST_UNINDEXED) return;
    this.index = new Map();
    for (let each = 0; each <= slot; each += 2) this.enter(this.entries[each], each);
  }

  private enter(key: Held, slot: number): void {
    slot += this.dropped;
    if (key === undefined) return;
    if (mayUse.dictionaries && typeof key === "string" && isHeavy(key)) {
      if ((this.heavy ??= new HeavyKeys()).takeColliding(key, slot)) return;
    }
    this.index?.set(key, slot);
  }

  private revive(slot: number, key: Held): void {
    this.size++;
    if (slot < this.first) this.first = slot;
    if (this.entries[slot] === undefined) this.enter((this.entries[slot] = key), slot);
  }

  private compact(): void {
    const { entries } = this;
    this.entries = [];
    this.size = this.first = this.dropped = this.skipped = 0;
    this.index = this.heavy = undefined;
    for (let slot = 0; slot < entries.length; slot += 2) {
      if (entries[slot + 1] !== undefined) this.add(entries[slot], entries[slot + 1]);
    }
  }

  private remove(slot: number): void {
    this.vacate(slot);
    if (slot === this.first) this.tidy();
  }

  /** Removes an entry and moves no other, so setting the key again gives it the same place. */
  vacate(slot: number): void {
    const key = this.entries[slot];
    this.entries[slot + 1] = undefined;
    this.size--;
    if (mayUse.dictionaries && isHeavy(key) && (this.heavy ??= new HeavyKeys()).keep(key, slot + this.dropped))
      this.erase(slot);
  }

  private erase(slot: number): void {
    this.index?.delete(this.entries[slot]);
    this.entries[slot] = undefined;
  }

  /** Finds the first entry, and cuts off what is before it once that has cost as much as cutting does. */
  tidy(): void {
    const { entries } = this;
    let { first } = this;
    while (first < entries.length && entries[first + 1] === undefined) first += 2;
    if (mayUse.queues) this.skipped += first - this.first;
    this.first = first;
    if (mayUse.queues && first >= MOST_KEPT_IN_FRONT && this.skipped >= entries.length / 2) {
      if (this.dropped === 0) this.leastDropped = Infinity;
      for (let slot = 0; slot < first; slot += 2) {
        const key = entries[slot];
        this.index!.delete(key);
        if (typeof key === "number" && key > 0 && key < this.leastDropped) this.leastDropped = key;
      }
      this.entries = entries.slice(first);
      this.dropped += first;
      this.first = this.skipped = 0;
    }
  }

  /** Gives up a key, with its place, to the array. */
  take(position: number): Value {
    if (mayUse.queues && position >= this.leastDropped) this.leastDropped = position + 1;
    const slot = this.slotOf(position);
    if (slot < 0) return undefined;
    const value = this.entries[slot + 1];
    this.erase(slot);
    if (value !== undefined) this.remove(slot);
    return value as Value;
  }

  /** Puts `walk` just after `key`, or at the start for nil. Gives false, and the start, if the key has no place. */
  seek(walk: Walk, key: Value): boolean {
    const slot = key === undefined ? -1 : this.slotOf(key);
    walk.entries = this.entries;
    walk.position = slot < this.first ? this.first : slot + 2;
    return slot >= 0;
  }

  step(walk: Walk): boolean {
    const { entries } = walk;
    for (let slot = walk.position; slot < entries.length; slot += 2) {
      // If the entries have moved since, the walk keeps to the old order.
      const value = entries === this.entries ? entries[slot + 1] : this.held(entries[slot]);
      if (value === undefined) continue;
      walk.key = entries[slot] as Value;
      walk.value = value;
      walk.position = slot + 2;
      return true;
    }
    return false;
  }

  forEach(visit: (key: Value, value: Held) => void): void {
    const walk: Walk = { key: undefined, value: undefined, position: 0, entries: this.entries };
    for (this.seek(walk, undefined); this.step(walk);) visit(walk.key, walk.value);
  }
}
