// Which Lua value stands for which JavaScript object, so that a value that crosses twice is the same both times.
import type { Value } from "../core";

export const jsForms = /* @__PURE__ */ new WeakMap<object, unknown>();
export const luaForms = /* @__PURE__ */ new WeakMap<object, Value>();

export function pair(luaValue: Value & object, jsValue: object): void {
  jsForms.set(luaValue, jsValue);
  luaForms.set(jsValue, luaValue);
}

/** Remembers one value for each pair of objects. */
export class PairCache<T> {
  private readonly byOwner = new WeakMap<object, WeakMap<object, T>>();

  get(owner: object, member: object, make: () => T): T {
    let members = this.byOwner.get(owner);
    if (members === undefined) this.byOwner.set(owner, (members = new WeakMap()));
    if (!members.has(member)) members.set(member, make());
    return members.get(member)!;
  }
}
