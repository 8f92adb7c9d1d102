import { mayUse } from "../usage";
import type { Table, Value } from "./values";

/**
 * A prototype that answers for every `$name` property. The first use of a name goes through a Proxy, which
 * defines an ordinary accessor for it, so later uses are fast. Other properties come from `base`, a class's prototype.
 * Only a dictionary has that, or `onFirstUse`.
 */
export function everyField<Owner>(
  read: (owner: Owner, name: string, property: `$${string}`) => Value,
  write: (owner: Owner, name: string, property: `$${string}`, value: Value) => void,
  onFirstUse?: (name: string) => void,
  base?: Table & { _direct?: boolean },
): object {
  const isField = (property: string | symbol): property is `$${string}` =>
    typeof property === "string" && property[0] === "$";
  const define = (property: `$${string}`): object => {
    const name = property.slice(1);
    if (mayUse.dictionaries) onFirstUse?.(name);
    return Object.defineProperty(prototype, property, {
      get(this: Owner) {
        return read(this, name, property);
      },
      set(this: Owner, value: Value) {
        write(this, name, property, value);
      },
    });
  };
  const trap: ProxyHandler<object> = {
    get: (target, property, owner) => Reflect.get(isField(property) ? define(property) : target, property, owner),
    set: (target, property, value, owner) =>
      Reflect.set(isField(property) ? define(property) : target, property, value, owner),
  };
  // Look-ups of a table's hidden properties, and of a box's value, stop here rather than in the slow Proxy.
  const hidden = { value: undefined, writable: true };
  const prototype: object = Object.create(new Proxy(base ? Object.create(base) : {}, trap), {
    _meta: { value: base?._meta, writable: true },
    _array: hidden,
    _hash: hidden,
    _strings: hidden,
    _invoke: hidden,
    _target: hidden,
    ...(mayUse.dictionaries && base
      ? { _direct: { get: () => base._direct } }
      : { _direct: hidden, _members: hidden, value: hidden }),
  });
  return prototype;
}
