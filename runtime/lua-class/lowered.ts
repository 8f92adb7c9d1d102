// What a lowered declaration calls. The steps are those of `class "B" extends "A" { … }`, in the same order.
import { fieldsUsedBy, LuaObject, takeMembers, takeMethods, type EsClass } from "../classes";
import { Cursor, call, checkString, none, one, rawGet, rawSet, twins } from "../core";
import type { LuaFunction, Results, Table, Twin, Value } from "../core";
import { mayUse } from "../usage";
import { Declaration, classKeywords, findParent } from "./declarations";
import { ensureOpen } from "./library";
import { asClass } from "./lua-class";
import { addEntries, currentNamespace, enterNamespace, leaveNamespace } from "./namespaces";

const TWIN_SUFFIX = "$twin";

type Functions = Map<string, LuaFunction>;

interface Steps {
  extends(...parents: Value[]): Steps;
  /**
   * `members` has every entry of the body that is not in the ES class, and is missing when there is no body.
   * `replaceable` names the methods that a computed key written after them would replace.
   */
  body(members?: Table, replaceable?: string[]): Results;
}

export interface NamespaceBlock {
  /** The block's named entries, which reach the namespace only when the block is complete. */
  entries: Table;
  /** Takes the values of a positional entry. */
  add(...values: Value[]): void;
  complete(block?: Value): Results;
  close(): void;
}

/** The open block of a `namespace` function that is the program's own, which may want what `class` returns. */
let foreignBlock: NamespaceBlock | undefined;

/** The ES class to extend for a parent that is declared elsewhere. `extends` has the last word, and raises. */
export function parentClass(parent: Value): EsClass {
  const found = typeof parent === "string" ? findParent(parent, currentNamespace(), rawGet as never) : parent;
  return asClass(found)?.esClass ?? LuaObject;
}

/** False for the program's own keyword, and for lava's `class` while lava is loading this file. */
function isBuiltIn(keyword: Value): boolean {
  const mark = keyword as { dsl?: string; declaresHere?: boolean } | undefined;
  return mark === undefined || (mark.dsl !== undefined && !mark.declaresHere);
}

/** The `class` of a computed declaration. A project that also uses lava may have made the global lava's. */
export function classKeyword(global: Value): Value {
  if (global === undefined || !isBuiltIn(global)) return global;
  ensureOpen();
  return classKeywords.$class;
}

/** A function that takes no `self` is a static method, and a name that one cannot have starts with `$`. */
function takeFunctions(Class: EsClass): Functions {
  const functions = takeMethods(Class);
  const statics = Object.getOwnPropertyDescriptors(Class) as PropertyDescriptorMap;
  for (const [key, { value }] of Object.entries(statics).reverse()) {
    if (typeof value !== "function") continue;
    Reflect.deleteProperty(Class, key);
    if (twins.areUsed && key.endsWith(TWIN_SUFFIX))
      statics[key.slice(0, -TWIN_SUFFIX.length)].value.twin = value as Twin;
    else functions.set(key.replace(/^\$/, ""), value);
  }
  return functions;
}

function wholeBody(functions: Functions, members: Table, replaceable: string[] = []): Table {
  for (const [key, value] of functions) {
    if (!replaceable.includes(key) || rawGet(members, key) === undefined) rawSet(members, key, value);
  }
  return members;
}

/** All the steps, for a class that holds its whole body. */
export function defineClass(G: Table, name: string, Class: EsClass, ...parents: string[]): Results {
  const steps = declareClass(G, name, Class);
  return (parents.length > 0 ? steps.extends(...parents) : steps).body({});
}

export function declareClass(G: Table, name: string, Class: EsClass): Steps {
  const constants = takeMembers(Class);
  const functions = takeFunctions(Class);
  const whole = (members: Table, replaceable?: string[]): Table =>
    wholeBody(functions, Object.assign(members, constants), replaceable);
  if (!isBuiltIn(G.$class)) return plainCalls(G, call(G.$class)(name), whole);
  ensureOpen();
  const declaration = Declaration.begin(name, Class);
  const { declared } = declaration;
  const steps: Steps = {
    extends(...parents) {
      declaration.extend(parents);
      return steps;
    },
    body(members, replaceable) {
      if (members !== undefined) {
        const cursor = new Cursor(declaration.checkBody(whole(members, replaceable)));
        while (cursor.step()) rawSet(declared.table, cursor.key, cursor.value);
        declaration.end();
      }
      declared.register(fieldsUsedBy(name));
      return none;
    },
  };
  return steps;
}

function plainCalls(G: Table, results: Results, whole: (members: Table, replaceable?: string[]) => Table): Steps {
  return {
    extends(...parents) {
      if (mayUse.namespaces) foreignBlock?.add(one(results));
      return plainCalls(G, call(G.$extends)(...parents), whole);
    },
    body(members, replaceable) {
      const last = members ? call(one(results))(whole(members, replaceable)) : results;
      if (mayUse.namespaces) foreignBlock?.add(one(last));
      return last;
    },
  };
}

export function openNamespace(G: Table, ...args: Value[]): NamespaceBlock {
  if (!isBuiltIn(G.$namespace)) {
    const takeBlock = one(call(G.$namespace)(...args));
    const outer = foreignBlock;
    return (foreignBlock = blockFor(call(takeBlock), () => (foreignBlock = outer)));
  }
  ensureOpen();
  const namespace = enterNamespace(checkString(args[0], 1, "namespace", args.length), true);
  return blockFor((block) => (addEntries(namespace, block), none), leaveNamespace);
}

function blockFor(takeBlock: LuaFunction, leave: () => void): NamespaceBlock {
  let items = 0;
  const block: NamespaceBlock = {
    entries: {},
    add: (...values) => values.forEach((value) => rawSet(block.entries, ++items, value)),
    complete: (...given) => takeBlock(given.length > 0 ? given[0] : block.entries),
    close() {
      // The block's variable lives on, and must not keep these from being collected.
      block.entries = {};
      leave();
    },
  };
  return block;
}
