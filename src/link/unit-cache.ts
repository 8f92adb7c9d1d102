import type { LinkUnit } from "./inputs";

/** Keeps one value for each unit, until the key that it was made under changes or it is no longer current. */
export class UnitCache<Value> {
  private readonly entries = new WeakMap<LinkUnit, { key: string; value: Value }>();

  get(unit: LinkUnit, key: string, make: () => Value, isCurrent: (value: Value) => boolean = () => true): Value {
    let entry = this.entries.get(unit);
    if (entry?.key !== key || !isCurrent(entry.value)) this.entries.set(unit, (entry = { key, value: make() }));
    return entry.value;
  }
}
