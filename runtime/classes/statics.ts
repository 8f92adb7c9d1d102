// A class's static properties are the fields of its Lua value.
import { mayUse } from "../usage";
import { enterLua } from "../border/calls";
import { memberToJs } from "../border/convert";
import { fieldToLua } from "../border/functions";
import { encodeUtf8, index, setIndex } from "../core";
import { descriptions, hinted, nearestDescription } from "../border/descriptions";
import { canBePlain } from "../border/plain-names";
import type { EsClass } from "./object";

const OPERATOR = /^__(add|sub|mul|div|mod|pow|unm|idiv|b(and|or|xor|not)|sh[lr]|concat|len|newindex)$|^(\W+|not)$/;

/** What the root class inherits from, so that a static property that no class has ends up here. */
export function staticsOver(Root: object): object {
  const isLuaKey = (key: string | symbol): key is string =>
    typeof key === "string" && !(key in Root) && canBePlain(key);
  return new Proxy(Root, {
    get(target, key, Class: EsClass) {
      const value = isLuaKey(key) && nearestDescription(Class)?.value;
      if (!value) return Reflect.get(target, key, Class);
      const name = encodeUtf8(key as string);
      const found = enterLua(() => index(value, name));
      // Lua's `New` would make an instance of the Lua parent.
      if (key === "New" && found && !descriptions.has(Class)) return (...args: unknown[]) => new Class(...args);
      hinted.noteStatic?.(Class, name);
      return memberToJs(value, name, found, true);
    },
    set(target, key, newValue, Class: EsClass) {
      const value = isLuaKey(key) && descriptions.get(Class)?.value;
      if (!value) return Reflect.set(target, key, newValue, Class);
      // Compiled code knows which operators the program's classes have.
      if (OPERATOR.test(key as string))
        throw new TypeError(`Cannot set ${key as string} from JavaScript: define it in Lua`);
      if (mayUse.enforcedTypes) hinted.types?.field(value, key as string, newValue);
      enterLua(() => setIndex(value, encodeUtf8(key as string), fieldToLua(key, newValue)));
      return true;
    },
  });
}
