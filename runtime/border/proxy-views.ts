import { mayUse } from "../usage";
import {
  Cursor,
  Instance,
  decodeUtf8,
  display,
  encodeUtf8,
  extendArray,
  globals,
  index,
  lastPosition,
  rawGet,
  rawSet,
  setIndex,
  type Table,
  type Value,
} from "../core";
import { callLua, enterLua } from "./calls";
import { memberToJs, toLua } from "./convert";
import { hinted } from "./descriptions";
import { fieldToLua } from "./functions";
import { showAs } from "./inspection";
import { arrayIndex, plainProperty } from "./slots";
import { STATE, type Marked } from "./state-mark";

const LONGEST_GAP = 0x10000;

/** Reaches the last item even past a nil, where `#` may stop short. */
export function itemCount(table: Table): number {
  return table._array === undefined ? 0 : lastPosition(table._array);
}

/** Shows a table's entries as properties. */
class ObjectTraps implements ProxyHandler<object> {
  /** `shell` is the empty array, object or function that the view passes for, whatever its target is. */
  constructor(
    protected readonly table: Table,
    private readonly shell: object,
  ) {}

  /** A name that spells a number means that number, in a table that has number keys and no such string. */
  protected keyOf(name: string): Value {
    const { table } = this;
    const text = encodeUtf8(name);
    const number = Number(name);
    if (String(number) !== name || number !== number || rawGet(table, text) !== undefined) return text;
    return itemCount(table) > 0 || table._hash?.size ? number : text;
  }

  /** JavaScript probes for these, which must not set off an `__index` that refuses unknown keys. */
  private isProbe(name: string): boolean {
    return name === "then" || name === "toJSON" || name in this.getPrototypeOf();
  }

  getPrototypeOf(): object {
    return Object.getPrototypeOf(this.shell);
  }

  get(_target: object, name: string | symbol, view: object): unknown {
    if (name === STATE) return (Instance as Marked)[STATE];
    if (typeof name === "symbol") return Reflect.get(this.shell, name, view);
    const { table } = this;
    const key = this.keyOf(name);
    const own = rawGet(table, key);
    if (own !== undefined) return memberToJs(table, key, own, false);
    if (name === "toString" && table._meta?.$__tostring) return () => decodeUtf8(enterLua(() => display(table)));
    if (table._meta === undefined || this.isProbe(name)) return Reflect.get(this.shell, name, view);
    const inherited = enterLua(() => index(table, key));
    return memberToJs(table, key, inherited, true);
  }

  set(_target: object, name: string | symbol, value: unknown): boolean {
    if (typeof name === "symbol") return false;
    if (mayUse.enforcedTypes) hinted.types?.field(this.table, name, value);
    // Nothing calls a global as a method.
    const converted = this.table === globals ? toLua(value) : fieldToLua(name, value);
    enterLua(() => setIndex(this.table, this.keyOf(name), converted));
    return true;
  }

  defineProperty(target: object, name: string | symbol, property: PropertyDescriptor): boolean {
    return "value" in property && property.configurable !== false && this.set(target, name, property.value);
  }

  deleteProperty(target: object, name: string | symbol): boolean {
    return this.set(target, name, undefined);
  }

  has(target: object, name: string | symbol): boolean {
    return name === STATE || name in this.getPrototypeOf() || this.getOwnPropertyDescriptor(target, name) !== undefined;
  }

  getOwnPropertyDescriptor(_target: object, name: string | symbol): PropertyDescriptor | undefined {
    if (typeof name === "symbol") return undefined;
    const key = this.keyOf(name);
    const value = rawGet(this.table, key);
    return value === undefined ? undefined : plainProperty(memberToJs(this.table, key, value, false));
  }

  ownKeys(): string[] {
    const names = new Set<string>();
    for (const cursor = new Cursor(this.table); cursor.step();) {
      const { key } = cursor;
      if (typeof key === "string" || typeof key === "number") names.add(decodeUtf8(String(key)));
    }
    return [...names];
  }

  apply(_target: object, _receiver: unknown, args: unknown[]): unknown {
    return callLua(this.table, args.map(toLua));
  }

  /** Lua could change a frozen table all the same. */
  preventExtensions(): boolean {
    return false;
  }

  setPrototypeOf(): boolean {
    return false;
  }
}

/** Index 0 is key 1. */
class ArrayTraps extends ObjectTraps {
  private get length(): number {
    return itemCount(this.table);
  }

  protected override keyOf(name: string): Value {
    const position = arrayIndex(name);
    return position < 0 ? encodeUtf8(name) : position + 1;
  }

  override get(target: object, name: string | symbol, view: object): unknown {
    return name === "length" ? this.length : super.get(target, name, view);
  }

  override set(target: object, name: string | symbol, value: unknown): boolean {
    if (name === "length") {
      for (let key = this.length; key > (value as number); key--) rawSet(this.table, key, undefined);
      return true;
    }
    // An item set past the end, as `unshift` does it, must stay in the array part.
    const position = value === undefined || value === null ? -1 : arrayIndex(name);
    if (position > this.length && position < this.length + LONGEST_GAP && !this.table._hash?.size) {
      extendArray(this.table, position);
    }
    return super.set(target, name, value);
  }

  override getOwnPropertyDescriptor(target: object, name: string | symbol): PropertyDescriptor | undefined {
    if (name === "length") return { value: this.length, writable: true };
    const property = super.getOwnPropertyDescriptor(target, name);
    return property ?? (arrayIndex(name) >= 0 && arrayIndex(name) < this.length ? plainProperty(undefined) : undefined);
  }

  override ownKeys(): string[] {
    return [...Array.from({ length: this.length }, (_, position) => String(position)), "length"];
  }
}

// A browser's console looks past the traps and has no hook, so there the target is the table's own storage.

export function arrayView(table: Table): object {
  const shell = showAs([], (view: unknown[]) => [...view]);
  return new Proxy("process" in globalThis ? shell : (table._array ??= []), new ArrayTraps(table, shell));
}

/** A table that has `__call` gives a function with properties. */
export function objectView(table: Table): object {
  const isCallable = table._meta?.$__call !== undefined;
  const shell = showAs(isCallable ? () => {} : {}, (view) => ({ ...view }));
  return new Proxy(isCallable || "process" in globalThis ? shell : table, new ObjectTraps(table, shell));
}
