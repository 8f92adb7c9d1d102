import { Float, decodeUtf8, encodeUtf8, operationError, type Value } from "../core";
import { toJs, toLua } from "./convert";
import { memberToLua } from "./functions";

type Key = string | number;

const slotsByOwner = /* @__PURE__ */ new WeakMap<object, Slots>();

/** A JavaScript object's properties as Lua values. */
export class Slots {
  /** JavaScript cannot tell 5.0 from 5, but Lua must read back what it wrote. */
  private floats: Map<Key, Float> | undefined;

  private constructor(readonly owner: Record<Key, unknown>) {}

  static of(owner: object): Slots {
    let slots = slotsByOwner.get(owner);
    if (slots === undefined) slotsByOwner.set(owner, (slots = new Slots(owner as Slots["owner"])));
    return slots;
  }

  read(key: Key): Value {
    const value = this.owner[key];
    const written = this.floats?.get(key);
    if (written !== undefined && Object.is(written.value, value)) return written;
    return typeof key === "number" ? toLua(value) : memberToLua(this.owner, key, value);
  }

  write(key: Key, value: Value): void {
    if (value instanceof Float) (this.floats ??= new Map()).set(key, value);
    else this.floats?.delete(key);
    const converted = toJs(value);
    // Assigning `__proto__` would replace the prototype.
    const isDone =
      key === "__proto__"
        ? Reflect.defineProperty(this.owner, key, plainProperty(converted))
        : Reflect.set(this.owner, key, converted);
    if (!isDone) refuseWrite(key);
  }

  remove(key: Key): void {
    if (!Reflect.deleteProperty(this.owner, key)) refuseWrite(key);
  }

  /** For a Lua name. What the object inherits is out of reach. */
  readOwn(name: string): Value {
    const key = decodeUtf8(name);
    return Object.hasOwn(this.owner, key) ? this.read(key) : undefined;
  }
}

export function plainProperty(value: unknown): PropertyDescriptor {
  return { value, writable: true, enumerable: true, configurable: true };
}

export function refuseWrite(key: PropertyKey): never {
  operationError(`cannot change property '${encodeUtf8(String(key))}' of a read-only JavaScript value`);
}

/** The array index that a Proxy trap's key stands for, or -1. */
export function arrayIndex(key: string | symbol): number {
  const position = typeof key === "string" ? Number(key) >>> 0 : -1;
  return String(position) === key ? position : -1;
}
