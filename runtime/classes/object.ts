import { mayUse } from "../usage";
import { callLua, enterLua } from "../border/calls";
import { toLua } from "../border/convert";
import { Instance, decodeUtf8, display } from "../core";
import { descriptions, hinted, nearestDescription } from "../border/descriptions";
import { fieldsOf, syncFields } from "../border/instance-fields";
import { adoptSubclass } from "./subclasses";

/** The root of every lowered class. Only JavaScript runs this constructor: Lua uses `blankConstructor`. */
export class LuaObject extends Instance {
  constructor(...args: unknown[]) {
    super();
    const description = nearestDescription(new.target);
    if (description === undefined) throw new TypeError(`${new.target.name} is not a complete Lua class`);
    const isSubclass = !descriptions.has(new.target);
    if (isSubclass ? description.isFinal : description.isAbstract) {
      const name = decodeUtf8(description.name);
      throw new TypeError(
        isSubclass
          ? `Cannot extend ${name}: it is marked as final`
          : `Cannot create an instance of ${name}: it is an abstract class, interface or mixin`,
      );
    }
    if (isSubclass) adoptSubclass(new.target);
    if (mayUse.enforcedTypes) hinted.types?.construction(description.value, args);
    const values = args.map(toLua);
    const instance = enterLua(() => description.construct(this, values)) as LuaObject;
    syncFields(instance);
    return instance;
  }

  override toString(): string {
    const method = this.$toString;
    if (typeof method === "function" && this._meta?.$__tostring === undefined) return String(callLua(method, [this]));
    return decodeUtf8(enterLua(() => display(this)));
  }

  toJSON(): object {
    return fieldsOf(this);
  }
}

export type { EsClass } from "../border/descriptions";
