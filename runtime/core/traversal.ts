import { skipNils } from "./array-part";
import { dialect } from "./dialect";
import type { Dictionary, Held } from "./dictionary";
import { nameOf, propertyOf, rawGetField, type Property } from "./fields";
import type { Table, Value } from "./values";

/** The parts of a table, in the order of a traversal. */
export const Part = { Zero: 0, Array: 1, Properties: 2, Strings: 3, Hash: 4 };

const NOTHING: never[] = [];

/** LuaJIT's arrays start at 0. */
export function leadsWithZero(hash: Dictionary | undefined): boolean {
  return hash !== undefined && (dialect.version === "jit" || hash.leadsWithZero);
}

/** Walks a table's own entries: the array part, then string keys, then the rest, each in order of insertion. */
export class Cursor {
  key: Value = undefined;
  value: Value = undefined;
  position = 0;
  entries: Held[] = NOTHING;
  properties: string[] = NOTHING;
  part = Part.Zero;
  private dictionary: Dictionary | undefined = undefined;

  constructor(readonly table: Table) {}

  step(): boolean {
    if (this.part === Part.Array) {
      const array = this.table._array;
      if (array !== undefined && this.position < array.length && (this.value = array[this.position]) !== undefined) {
        this.key = ++this.position;
        return true;
      }
    }
    return this.stepFurther();
  }

  private stepFurther(): boolean {
    const { table } = this;
    if (this.part === Part.Zero) {
      this.part = Part.Array;
      if (leadsWithZero(table._hash) && (this.value = table._hash!.get((this.key = 0)) as Value) !== undefined)
        return true;
    }
    if (this.part === Part.Array) {
      const array = table._array;
      if (array !== undefined && (this.position = skipNils(array, this.position)) < array.length) return this.step();
      this.skipArray();
    }
    if (this.part < Part.Hash) {
      if (this.part === Part.Strings ? this.stepStrings() : this.stepProperties()) return true;
      this.enter(Part.Hash, table._hash, undefined);
    }
    while (this.dictionary?.step(this)) if (this.key !== 0 || !leadsWithZero(this.dictionary)) return true;
    return false;
  }

  skipArray(): this {
    if (this.table._strings !== undefined) this.enter(Part.Strings, this.table._strings, undefined);
    else this.enterProperties(Object.keys(this.table), 0);
    return this;
  }

  enter(part: number, dictionary: Dictionary | undefined, key: Value): boolean {
    this.part = part;
    this.dictionary = dictionary;
    return dictionary !== undefined && dictionary.seek(this, key);
  }

  enterProperties(properties: string[], position: number): void {
    this.part = Part.Properties;
    this.properties = properties;
    this.position = position;
  }

  private stepProperties(): boolean {
    const { table, properties } = this;
    while (this.position < properties.length) {
      const property = properties[this.position++] as Property;
      if (property[0] !== "$") continue;
      this.value = table._strings === undefined ? table[property] : rawGetField(table, nameOf(property));
      if (this.value === undefined) continue;
      this.key = nameOf(property);
      return true;
    }
    return false;
  }

  private stepStrings(): boolean {
    while (this.dictionary!.step(this)) {
      if (this.value !== null || (this.value = this.table[propertyOf(this.key as string)]) !== undefined) return true;
    }
    return false;
  }
}
