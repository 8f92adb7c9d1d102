import { Userdata, argumentError, checkAny, dialect, typeError, type Results, type Value } from "../../core";

/** A bare pointer, as `debug.upvalueid` gives. */
export class LightUserdata extends Userdata {}

const userValues = /* @__PURE__ */ new WeakMap<Userdata, Value>();

/** From 5.4 on, the userdata that a program can get have no room for a user value. */
export const userValueFunctions = {
  $getuservalue(owner: Value): Results {
    return owner instanceof Userdata ? userValues.get(owner) : undefined;
  },

  $setuservalue(owner: Value, value: Value): Results {
    if (owner instanceof LightUserdata) argumentError(1, "setuservalue", "userdata expected, got light userdata");
    if (!(owner instanceof Userdata)) typeError(owner, 1, "setuservalue", arguments.length, "userdata");
    if (dialect.level >= 53) checkAny(2, "setuservalue", arguments.length);
    if (dialect.level >= 54) return undefined;
    userValues.set(owner, value);
    return owner;
  },
};
