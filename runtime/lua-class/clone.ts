// `Object:clone`. It keeps a list of work rather than recursing, because a linked list is as deep as it is long.
import {
  Cursor,
  call,
  checkTable,
  classPrototypeOf,
  fromTwin,
  index,
  invoke,
  isTable,
  one,
  rawGet,
  rawSet,
  setMetatable,
  twins,
} from "../core";
import type { LuaFunction, Resumable, Table, Twin, Value } from "../core";
import { watchLifetime } from "./instances";
import type { Linked } from "./lua-class";
import { kindOf } from "./names";

/** The copy of each table so far. Without a cycle there is none: the library copies a table each time it meets it. */
type Copies = Map<Table, Value> | undefined;

/** Hands the copies over to an overriding `clone`, for when it calls `Object.clone` in turn. */
const copiesInProgress = new WeakMap<Table, Copies>();

/** Classes and namespaces are shared, like functions. */
function isCopied(value: Value): value is Table {
  if (!isTable(value)) return false;
  const kind = value.$__meta === undefined ? undefined : kindOf(value);
  return kind === undefined || kind === "instance";
}

function hasCycle(root: Table): boolean {
  const isOnPath = new Map<Table, boolean>([[root, true]]);
  for (const path = [new Cursor(root)]; path.length > 0;) {
    const cursor = path.at(-1)!;
    if (!cursor.step()) {
      isOnPath.set(path.pop()!.table, false);
    } else if (isCopied(cursor.value)) {
      if (isOnPath.get(cursor.value)) return true;
      if (isOnPath.has(cursor.value)) continue;
      isOnPath.set(cursor.value, true);
      path.push(new Cursor(cursor.value));
    }
  }
  return false;
}

function emptyCopy(original: Table): Table {
  const metatable = original._meta;
  if (metatable === undefined) return {};
  if (Object.hasOwn(original, "_meta")) {
    const table: Table = {};
    setMetatable(table, metatable);
    return table;
  }
  // An instance made by the class's own constructor has the same shape as the others, which V8 relies on.
  const Blank = (metatable as Linked)._class?.Blank;
  const prototype = classPrototypeOf(original);
  const instance: Table = prototype === Blank?.prototype ? new Blank!() : Object.create(prototype);
  watchLifetime(instance, metatable);
  return instance;
}

function isInstance(table: Table): boolean {
  return (table._meta as Linked | undefined)?._class !== undefined || rawGet(table, "__meta") !== undefined;
}

export function cloneMethod(): LuaFunction {
  const cloning: Twin = function* (...args) {
    const root = checkTable(args[0], 1, "clone", args.length);
    let copies = copiesInProgress.get(root);
    let isSurveyed = copiesInProgress.has(root);
    const unfilled: [Table, Table][] = [];
    const begin = (original: Table): Table => {
      const copy = emptyCopy(original);
      copies?.set(original, copy);
      unfilled.push([original, copy]);
      return copy;
    };
    const result = begin(root);
    for (let next; (next = unfilled.pop());) {
      const [original, copy] = next;
      for (const cursor = new Cursor(original); cursor.step();) {
        let { value } = cursor;
        if (isCopied(value) && cursor.key !== "__meta") {
          if (!isSurveyed && hasCycle(root)) copies = new Map([[root, result]]);
          isSurveyed = true;
          const own = isInstance(value) ? (index(value, "clone") ?? clone) : clone;
          value = copies?.get(value) ?? (own === clone ? begin(value) : yield* cloneBy(own, value, copies));
        }
        rawSet(copy, cursor.key, value);
      }
    }
    return result;
  };
  // Where nothing yields, the first step is the last.
  const clone: LuaFunction = twins.areUsed ? fromTwin(cloning) : (...args) => cloning(...args).next().value as Value;
  return clone;
}

function* cloneBy(override: Value, instance: Table, copies: Copies): Resumable<Value> {
  copiesInProgress.set(instance, copies);
  try {
    const copy = one(twins.areUsed ? yield* invoke(override, instance) : call(override)(instance));
    copies?.set(instance, copy);
    return copy;
  } finally {
    copiesInProgress.delete(instance);
  }
}
