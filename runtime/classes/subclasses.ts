// Subclasses written in JavaScript.
import { mayUse } from "../usage";
import { callJs } from "../border/calls";
import { toJs } from "../border/convert";
import { encodeUtf8, type Results, type Value } from "../core";
import { descriptions, hinted } from "../border/descriptions";
import { shareProperty, type WithFieldsAside } from "../border/instance-fields";
import { notePlace } from "../border/several-results";
import type { EsClass } from "./object";
import { canBePlain } from "../border/plain-names";

const adopted = /* @__PURE__ */ new WeakSet<object>();

/** Gives the methods and accessors of each JavaScript class in the chain their `$` names, where Lua looks. */
export function adoptSubclass(Class: EsClass): void {
  if (descriptions.has(Class) || adopted.has(Class)) return;
  adopted.add(Class);
  adoptSubclass(Object.getPrototypeOf(Class));
  const prototype = Class.prototype as unknown as WithFieldsAside;
  for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    if (!canBePlain(key)) continue;
    const name = encodeUtf8(key);
    if (typeof value === "function") {
      const override = (self: Value, ...args: Value[]): Results => {
        const current = Reflect.get(prototype, key);
        notePlace(key, current);
        const results = callJs(current, toJs(self), args);
        if (mayUse.enforcedTypes) hinted.types?.results(self, key, results);
        return results;
      };
      prototype[`$${name}`] = hinted.adaptOverride?.(Class, name, override) ?? override;
    } else {
      // An accessor over a Lua field may use `super`, which finds the field itself under a symbol.
      if (!(Symbol.for(key) in prototype)) prototype[Symbol.for(key)] = prototype[`$${name}`];
      shareProperty(prototype, key, false);
    }
  }
}
