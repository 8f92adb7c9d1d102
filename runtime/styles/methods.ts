import { call, inherit, type LuaFunction, type Property, type Value } from "../core";

/** What `owner:name(…)` calls, given what the site has found along the prototypes of `owner`. */
export function methodOf(found: Value, owner: Value, property: Property): LuaFunction {
  return typeof found === "function" ? found : call(found ?? lookUpMethod(owner, property));
}

/** `owner:name`, once the site has found no such property. */
export function lookUpMethod(owner: Value, property: Property): Value {
  return inherit(owner, property, 1);
}
