import type { Unit } from "../project/unit";

/** Keeps one value for each unit, until the key that it was made under changes or it is no longer current. */
export class UnitCache<Value> {
  private readonly entries = new WeakMap<Unit, { key: string; value: Value }>();

  get(unit: Unit, key: string, make: () => Value, isCurrent: (value: Value) => boolean = () => true): Value {
    let entry = this.entries.get(unit);
    if (entry?.key !== key || !isCurrent(entry.value)) this.entries.set(unit, (entry = { key, value: make() }));
    return entry.value;
  }
}
