// Subclasses written in JavaScript.
import { callJs } from "../border/calls";
import { toJs } from "../border/convert";
import { encodeUtf8, type Value } from "../core";
import { descriptions, hinted } from "./descriptions";
import { shareProperty } from "./fields";
import type { EsClass } from "./object";
import { canBePlain } from "./plain-names";

const adopted = /* @__PURE__ */ new WeakSet<object>();

/** Gives the methods and accessors of each JavaScript class in the chain their `$` names, where Lua looks. */
export function adoptSubclass(Class: EsClass): void {
  if (descriptions.has(Class) || adopted.has(Class)) return;
  adopted.add(Class);
  adoptSubclass(Object.getPrototypeOf(Class));
  const prototype = Class.prototype;
  for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    if (!canBePlain(key)) continue;
    if (typeof value === "function") {
      const name = encodeUtf8(key);
      const override = (self: Value, ...args: Value[]): Value => callJs(Reflect.get(prototype, key), toJs(self), args);
      prototype[`$${name}`] = hinted.adaptOverride?.(Class, name, override) ?? override;
    } else if (!(key in Object.getPrototypeOf(prototype))) {
      // An accessor over a Lua field may use `super`, which must still find the field itself.
      shareProperty(prototype, key, false);
    }
  }
}
