import type { Unit } from "../project/unit";

/** Keeps one value for each unit, until the key that it was made under changes. */
export class UnitCache<Value> {
  private readonly entries = new WeakMap<Unit, { key: string; value: Value }>();

  get(unit: Unit, key: string, make: () => Value): Value {
    let entry = this.entries.get(unit);
    if (entry?.key !== key) this.entries.set(unit, (entry = { key, value: make() }));
    return entry.value;
  }
}
