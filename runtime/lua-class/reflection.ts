// `Type` and `Class`.
import { Cursor, checkString, fail, globals, index, isTable, none, rawGet, setIndex, toText, truthy } from "../core";
import type { Results, Table, Value } from "../core";
import { removeClass } from "./declarations";
import { setBasePath } from "./imports";
import { CLASS, INSTANCE, NAMESPACE, asClass } from "./lua-class";
import { findByName, findType, infoOf, kindOf } from "./names";
import { builtInClass, objectClass } from "./object";

function deleteType(reference: Value): Results {
  if (!truthy(reference)) return none;
  const found = typeof reference === "string" ? findByName(reference) : reference;
  const doomed = asClass(found);
  if (doomed === objectClass()) fail('Deleting "Object" class is not allowed');
  if (doomed) removeClass(doomed);
  else if (kindOf(found) === "namespace") removeNamespace(found as Table);
  else fail("Cannot delete variable. It is not a type");
  return none;
}

/** A class or namespace that was only stored in this one stays. */
function removeNamespace(namespace: Table): void {
  for (const cursor = new Cursor(namespace); cursor.step();) {
    const info = infoOf(cursor.value);
    if ((info?.$namespace ?? info?.$parent) === namespace) deleteType(cursor.value);
  }
  const { $parent: parent = globals, $name: name } = infoOf(namespace)!;
  if (isTable(parent) && rawGet(parent, name) === namespace) setIndex(parent, name, undefined);
}

export function typeLibrary(): Table {
  return {
    $INSTANCE: INSTANCE,
    $CLASS: CLASS,
    $NAMESPACE: NAMESPACE,
    $find: (reference) => findType(reference),
    $delete: (reference) => deleteType(reference),
    $setBasePath(path: Value): Results {
      setBasePath(checkString(path, 1, "setBasePath", arguments.length));
      return none;
    },
  };
}

export function reflectionClass(): Table {
  const infoBehind = (self: Value): Value => index(index(self, "ref"), "__meta");
  return builtInClass("Class", [objectClass()], {
    $constructor(self: Value, reference: Value): Results {
      if (!truthy(reference)) fail("Type reference cannot be nil");
      setIndex(self, "ref", findType(reference) ?? fail(`Cannot find type "${toText(reference)}"`));
      return none;
    },
    $getMeta: (self, key) => (truthy(key) ? index(infoBehind(self), key) : infoBehind(self)),
    $getName: (self) => asClass(index(self, "ref"))?.fullName ?? index(infoBehind(self), "name"),
    $delete: (self) => deleteType(index(self, "ref")),
  }).table;
}
