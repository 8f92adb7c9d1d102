// Every other JavaScript value is a userdata.
import {
  Instance,
  Userdata,
  encodeUtf8,
  operationError,
  toText,
  typeName,
  type Results,
  type Table,
  type Value,
} from "../core";
import { mayUse } from "../usage";
import { callJs, enterJs } from "./calls";
import { toJs, toLua } from "./convert";
import { memberToLua } from "./functions";
import { refuseWrite } from "./slots";

type Properties = Record<PropertyKey, unknown>;

let metatable: Table | undefined;

export class JsObject extends Userdata {
  declare readonly object: unknown;

  constructor(object: unknown) {
    super();
    this.object = object;
    this._meta = metatable ??= createMetatable();
  }
}

function objectOf(value: Value): Properties {
  return Object(toJs(value));
}

/** The keys that lead from an object to a prototype. */
function leadsToPrototype(object: object, key: unknown): boolean {
  return key === "__proto__" || key === "constructor" || (key === "prototype" && typeof object === "function");
}

function keyOf(value: Value): PropertyKey {
  const key = toJs(value);
  return typeof key === "symbol" ? key : String(key);
}

export function textOf(value: Value): string {
  return enterJs(() => {
    const object = toJs(value);
    const hasText = typeof (object as Partial<object> | undefined)?.toString === "function";
    return encodeUtf8(hasText ? String(object) : Object.prototype.toString.call(object));
  });
}

export function constructJs(Class: Value, args: Value[]): Value {
  return enterJs(() => toLua(Reflect.construct(toJs(Class) as () => unknown, args.map(toJs))));
}

function createMetatable(): Table {
  const operand = (value: Value): string =>
    value instanceof JsObject
      ? textOf(value)
      : (toText(value) ?? operationError(`attempt to concatenate a ${typeName(value)} value`));
  return {
    $__name: "JavaScript",
    $__index(self, name) {
      const [object, key] = [objectOf(self), keyOf(name)];
      return leadsToPrototype(object, key) ? undefined : enterJs(() => memberToLua(object, key, object[key]));
    },
    $__newindex(self, name, value) {
      const [object, key] = [objectOf(self), keyOf(name)];
      if (leadsToPrototype(object, key) || !enterJs(() => Reflect.set(object, key, toJs(value)))) refuseWrite(key);
      return undefined;
    },
    $__call(self, ...args) {
      const callee = objectOf(self);
      if (typeof callee !== "function") operationError("attempt to call a JavaScript value that is not a function");
      const isLuaSubclass = (callee as Properties).prototype instanceof Instance;
      return isLuaSubclass ? constructJs(self, args) : callJs(callee, undefined, args);
    },
    $__len: (self) => ((objectOf(self).length ?? objectOf(self).size) as number) >>> 0,
    $__tostring: textOf,
    $__concat: (left, right) => operand(left) + operand(right),
    $__pairs: mayUse.traversal ? (self) => [pairsOf(objectOf(self)), self, undefined] : undefined,
  };
}

/** A Map gives its entries, another iterable its items counted from 1, and anything else its own properties. */
function pairsOf(object: object): () => Results {
  const hasPositions = Symbol.iterator in object && !(object instanceof Map);
  const source = (Symbol.iterator in object ? object : Object.entries(object)) as Iterable<unknown>;
  let position = 0;
  return iterateJs(source, (item) => (hasPositions ? [++position, toLua(item)] : (item as unknown[]).map(toLua)));
}

/** A function for a generic `for`, which gives what `convert` makes of each item. */
export function iterateJs(source: Iterable<unknown>, convert: (item: unknown) => Results): () => Results {
  const iterator = enterJs(() => source[Symbol.iterator]());
  return () => {
    const { done, value } = enterJs(() => iterator.next());
    return done ? undefined : convert(value);
  };
}
