// `owner.Name$(…)` is `owner:Name(…)` cut to one value, and `owner.Name$all(…)` gives all its results. A class's prototype
// has its own bodies under these names. Wherever that would be wrong, the names do the whole look-up instead.
import { call } from "./calls";
import type { Property } from "./fields";
import { inherit } from "./indexing";
import { Instance, selfOf } from "./receivers";
import { one, type Table, type Value } from "./values";
import { View } from "./views";

/** The names that the program calls in this way. */
export const sentNames = /* @__PURE__ */ new Set<string>();

/** A prototype that does the whole look-up for all of them. */
export const lookingUp: object = {};

function defineForms(holder: object, name: string, find: (self: Value) => Value): void {
  for (const form of ["$", "$all"]) {
    Object.defineProperty(holder, name + form, {
      configurable: true,
      get(this: unknown) {
        const self = selfOf(this);
        const method = find(self);
        return (...args: Value[]) => (form === "$" ? one(call(method)(self, ...args)) : call(method)(self, ...args));
      },
    });
  }
}

/** Call when `holder` gets a value under the name that its prototype does not know of. */
export function overrideMethod(holder: object, name: string): void {
  const property: Property = `$${name}`;
  if (sentNames.has(name))
    defineForms(holder, name, (self) => (self as Table | undefined)?.[property] ?? inherit(self, property, 1));
}

/** Gives a prototype `value` as its field, in such a way that it hears of an assignment below it. */
export function watchMethod(prototype: object, name: string, value: Value): void {
  const property: Property = `$${name}`;
  Object.defineProperty(prototype, property, {
    configurable: true,
    enumerable: value !== undefined,
    get: () => value,
    set(this: object, assigned: Value) {
      // lua-class falls back on the class, where lava does not.
      if (assigned === undefined && (this as Instance)._inheritsData && !Object.hasOwn(this, "constructor")) return;
      Object.defineProperty(this, property, { value: assigned, writable: true, enumerable: true, configurable: true });
      overrideMethod(this, name);
    },
  });
}

export function declareMethods(names: string[]): void {
  for (const name of names) {
    sentNames.add(name);
    watchMethod(Instance.prototype, name, undefined);
    // No class has the method, not even when `super` is what asks.
    defineForms(Instance.prototype, name, (self) =>
      self instanceof Instance ? inherit(self, `$${name}`, 1) : undefined,
    );
    for (const holder of [View.prototype, lookingUp]) overrideMethod(holder, name);
  }
}

/** What to call a method on. */
export function on(owner: Value): unknown {
  return owner instanceof Instance ? owner : new View(owner);
}
