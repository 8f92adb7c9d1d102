// What a lowered declaration calls. The steps are those of `class "B" extends "A" { … }`, in the same order.
import { LuaObject, takeMethods, type EsClass } from "../classes";
import { Cursor, TWIN_SUFFIX, call, checkString, one, rawGet, rawSet } from "../core";
import type { LuaFunction, Table, Twin, Value } from "../core";
import { Declaration, findParent } from "./declarations";
import { openLuaClass } from "./library";
import { asClass } from "./lua-class";
import { addEntries, currentNamespace, enterNamespace, leaveNamespace, namespaceKeyword } from "./namespaces";

interface Details {
  /** The Lua name of each method that JavaScript had to name otherwise. */
  names?: Record<string, string>;
  /** The fields that the methods use. */
  fields?: string[];
  /** The methods that a computed key written after them would replace. */
  replaceable?: string[];
}

interface Steps {
  extends(...parents: Value[]): Steps;
  /** `members` has every entry of the body that is not in the ES class. A declaration may have no body. */
  body(members?: Table): void;
}

/** The ES class to extend for a parent that another file declares. `extends` has the last word, and raises. */
export function parentClass(name: string): EsClass {
  return asClass(findParent(name, currentNamespace(), rawGet as never))?.esClass ?? LuaObject;
}

/** False for the program's own `class`, and for lava's while lava is loading this file. */
function isBuiltIn(keyword: Value): boolean {
  const mark = keyword as { dsl?: string; declaresHere?: boolean } | undefined;
  return mark === undefined || (mark.dsl !== undefined && !mark.declaresHere);
}

/** A function of the body that takes no `self` is a static method. */
function takeFunctions(Class: EsClass, names: Record<string, string> = {}): Map<string, LuaFunction> {
  const functions = takeMethods(Class, names);
  const statics = Object.getOwnPropertyDescriptors(Class) as PropertyDescriptorMap;
  for (const [key, { value }] of Object.entries(statics).reverse()) {
    if (key === "prototype" || typeof value !== "function") continue;
    Reflect.deleteProperty(Class, key);
    if (key.endsWith(TWIN_SUFFIX)) statics[key.slice(0, -TWIN_SUFFIX.length)].value.twin = value as Twin;
    else functions.set(Object.hasOwn(names, key) ? names[key] : key, value);
  }
  return functions;
}

export function declareClass(G: Table, name: string, Class: EsClass, details: Details = {}): Steps {
  const functions = takeFunctions(Class, details.names);
  const wholeBody = (members: Table): Table => {
    for (const [key, value] of functions) {
      if (!details.replaceable?.includes(key) || rawGet(members, key) === undefined) rawSet(members, key, value);
    }
    return members;
  };
  if (!isBuiltIn(G.$class)) return plainCalls(G, one(call(G.$class)(name)), wholeBody);
  openLuaClass();
  const declaration = Declaration.begin(name, Class);
  const steps: Steps = {
    extends: (...parents) => (declaration.extend(parents), steps),
    body(members) {
      if (members === undefined) return declaration.declared.register();
      const body = declaration.checkBody(wholeBody(members));
      for (const cursor = new Cursor(body); cursor.step();)
        rawSet(declaration.declared.table, cursor.key, cursor.value);
      declaration.declared.register(details.fields);
      declaration.end();
    },
  };
  return steps;
}

function plainCalls(G: Table, takeBody: Value, wholeBody: (members: Table) => Table): Steps {
  return {
    extends: (...parents) => plainCalls(G, one(call(G.$extends)(...parents)), wholeBody),
    body: (members) => void (members && call(takeBody)(wholeBody(members))),
  };
}

export interface NamespaceBlock {
  /** The block's entries other than its classes, which reach the namespace only when the block is complete. */
  entries: Table;
  complete(): void;
  close(): void;
}

export function openNamespace(G: Table, name: Value): NamespaceBlock {
  const entries: Table = {};
  if (G.$namespace !== undefined && G.$namespace !== namespaceKeyword.$namespace) {
    const takeBlock = one(call(G.$namespace)(name));
    return { entries, complete: () => void call(takeBlock)(entries), close() {} };
  }
  openLuaClass();
  const namespace = enterNamespace(checkString(name, 1, "namespace", 1), true);
  return { entries, complete: () => addEntries(namespace, entries), close: leaveNamespace };
}
