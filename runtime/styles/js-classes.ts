// A class of plain tables as JavaScript sees it: the table's view, which is a constructor too.
import { mayUse } from "../usage";
import { callLua } from "../border/calls";
import { toJs, toLua } from "../border/convert";
import { hinted } from "../border/descriptions";
import type { Classifier } from "../border/enforcement";
import { selfByFunction } from "../border/functions";
import { jsForms, luaForms, pair } from "../border/identities";
import { showAs } from "../border/inspection";
import { objectView } from "../border/proxy-views";
import { decodeUtf8, isTable, rawGet } from "../core";
import { declarations, exportedValues, lineageFrom, lineageUnder, tableClasses, type TableClass } from "./declaration";
import { forwardingTo, setOnHeir } from "./forwarding";
import { construct } from "./js-instances";
import { prototypeOf } from "./js-prototypes";

type Constructor = (new (...args: unknown[]) => object) & { prototype: object };

/** From now on, a class that crosses the border is a constructor. */
export function openClasses(): void {
  declarations.listener = constructorOf;
}

/** What a file's top level declared under a name. */
export function exportClass(file: string, name: string): unknown {
  openClasses();
  const value = exportedValues.get(file)?.get(name);
  const declared = tableClasses.get(value as object);
  return declared ? constructorOf(declared) : toJs(value);
}

function constructorOf(declared: TableClass): Constructor {
  if (!jsForms.has(declared.table)) {
    pair(declared.table, classView(declared));
    for (const member of declared.style.builtInsOf?.(declared.table) ?? [])
      if (typeof member === "function" && !selfByFunction.has(member)) selfByFunction.set(member, true);
  }
  return jsForms.get(declared.table) as Constructor;
}

export const classifyTables: Classifier = (value) => {
  if (!isTable(value)) return undefined;
  const isClass = tableClasses.has(value);
  const lineage = isClass ? lineageFrom(value) : lineageUnder(value._meta);
  return { keys: [...lineage].map(({ file, name }) => `${file}:${name}`), isClass };
};

function isInstance(value: unknown, declared: TableClass): boolean {
  const table = luaForms.get(value as object);
  return isTable(table) && !tableClasses.has(table) && lineageUnder(table._meta).has(declared);
}

function classView(declared: TableClass): object {
  const { name, table, maker = ":new" } = declared;
  const fields = objectView(table);
  const traps = forwardingTo(fields);
  const ordinaryHasInstance = Function.prototype[Symbol.hasInstance];
  // A bound function can be constructed, and has no `prototype` of its own for the traps to agree with.
  const target = showAs(function () {}.bind(undefined), (seen) => ({ ...seen }));
  Object.defineProperties(target, {
    name: { value: decodeUtf8(name) },
    // A table with `__call` is a function to JSON, which keeps an instance's class out of it.
    toJSON: { value: () => (table._meta?.$__call ? undefined : { ...view, __index: undefined }), configurable: true },
    prototype: { value: prototypeOf(declared, constructorOf), configurable: true },
    [Symbol.hasInstance]: {
      configurable: true,
      value(this: object, value: unknown) {
        return this === view ? isInstance(value, declared) : ordinaryHasInstance.call(this, value);
      },
    },
  });
  const view: object = new Proxy(target, {
    ...traps,
    apply(_, _receiver, args) {
      if (mayUse.enforcedTypes) hinted.types?.construction(table, args);
      return callLua(table, args.map(toLua));
    },
    construct: (_, args, Class) => construct(declared, (Class as Constructor).prototype, args),
    get(_, key, Class: Constructor) {
      const isJs = typeof key === "symbol" || (Object.hasOwn(target, key) && !hasField(declared, key));
      const found = isJs ? undefined : Reflect.get(fields, key);
      // Lua's function would make an instance of the Lua parent.
      const isMaker = Class !== view && key === maker.slice(1) && typeof found === "function";
      return isMaker ? (...args: unknown[]) => new Class(...args) : (found ?? Reflect.get(target, key, Class));
    },
    set: (_, key, value, Class) =>
      Class === view ? traps.set(target, key, value, view) : setOnHeir(Class, key, value),
  });
  return view;
}

/** Runs no `__index` function, which might refuse the names that JavaScript probes for. */
function hasField({ table }: TableClass, key: string): boolean {
  return [...lineageFrom(table)].some((ancestor) => rawGet(ancestor.table, key) !== undefined);
}
