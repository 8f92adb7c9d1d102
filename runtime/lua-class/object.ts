// `Object`, which every class derives from, and the making of the other built-in classes.
import { createClass } from "../classes";
import { fail, index, truthy, type Table, type Value } from "../core";
import { cloneMethod } from "./clone";
import { LuaClass, asClass, type Linked } from "./lua-class";
import { findType } from "./names";
import { globalNamespace } from "./namespaces";

let root: LuaClass | undefined;

/** A table that was given an instance's metatable by hand counts as an instance too. */
function classTableOf(self: Value): Value {
  const info = (self as Table | undefined)?.$__meta ?? index(self, "__meta");
  return (info as Table | undefined)?.$class ?? ((self as Table)._meta as Linked | undefined)?._class?.table;
}

export function objectClass(): LuaClass {
  return (root ??= builtInClass("Object", [], {
    $instanceof(self: Value, reference: Value): boolean {
      if (!truthy(reference)) return false;
      const wanted = asClass(reference) ?? asClass(findType(reference) ?? fail(`Cannot find class "${reference}"`));
      return wanted !== undefined && (asClass(classTableOf(self))?.lineage.has(wanted) ?? false);
    },
    $getClass: classTableOf,
    $clone: cloneMethod(),
  }));
}

export function builtInClass(name: string, parents: LuaClass[], body: Table): LuaClass {
  const declared = new LuaClass(createClass(name), name, globalNamespace);
  if (parents.length > 0) declared.derive(parents);
  declared.become(body);
  declared.register();
  return declared;
}
