// Giving each instance its members. The shape of the template is worked out once, so that `New` only stores.
import { propertyOf, rawSet, setMetatable, type Table, type Value } from "../core";
import { deepCopy, entriesOf, isData } from "./tables";

type Fill = (target: Table) => void;

/** `template` must not change afterwards. */
export function fillerOf(template: Table): Fill {
  if (isTree(template, new Set())) return treeFiller(template);
  return (instance) => {
    for (const [key, value] of entriesOf(deepCopy(template))) rawSet(instance, key, value);
  };
}

function isTree(table: Table, seen: Set<Table>): boolean {
  if (seen.has(table)) return false;
  seen.add(table);
  return entriesOf(table).every(([, value]) => !isData(value) || isTree(value, seen));
}

function copierOf(template: Table): () => Table {
  const metatable = template._meta;
  if (metatable === undefined && entriesOf(template).length === 0) return () => ({});
  const fill = treeFiller(template);
  return () => {
    const copy: Table = {};
    fill(copy);
    if (metatable !== undefined) setMetatable(copy, metatable);
    return copy;
  };
}

function treeFiller(template: Table): Fill {
  const slots = entriesOf(template).map(([key, value]) => ({
    key,
    property: typeof key === "string" ? propertyOf(key) : undefined,
    value: value as Value,
    copy: isData(value) ? copierOf(value) : undefined,
  }));
  return (target) => {
    for (let i = 0; i < slots.length; i++) {
      const { key, property, value, copy } = slots[i];
      const own = copy === undefined ? value : copy();
      if (property === undefined) rawSet(target, key, own);
      else target[property] = own;
    }
  };
}
