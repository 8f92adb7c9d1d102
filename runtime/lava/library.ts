// What `require "lava"` gives.
import { call, globals, index, isTable, metatableOf, none, type Table, type Value } from "../core";
import { instancesOf } from "./class-table";
import { keyword } from "./declaration";
import { classOfInstance, definitionOf, KINDS, settings } from "./definition";
import { lavaError } from "./errors";
import { loadClassFunction } from "./load";
import { unregister } from "./registry";
import { entriesOf } from "./tables";

export interface LavaOptions {
  /** Whose block `shared` is in an inherited method: that of the method's file, or that of the instance's class. */
  shared?: "file" | "instance";
  /** The words to define as globals, for a program that uses them without any set-up. */
  globals?: readonly string[];
  /** False spares each instance its entry in `GetInstances`. */
  listsInstances?: boolean;
}

let library: Table | undefined;

export function openLava({ shared, globals: words = [], listsInstances = true }: LavaOptions = {}): void {
  settings.shared = shared ?? settings.shared;
  settings.listsInstances ||= listsInstances;
  for (const word of words) globals[`$${word}`] ??= word === "lava" ? requireLava() : requireLava()[`$${word}`];
}

export function requireLava(): Table {
  if (library) return library;
  library = {
    $loadClass: loadClassFunction(),
    $is_a(value, classTable) {
      const actual = (isTable(value) ? value._meta : metatableOf(value))?.$__classDef;
      return actual === undefined ? undefined : actual === classTable;
    },
    $implements(value, classTable) {
      const required = definitionOf(classTable);
      return (required && classOfInstance(value)?.implemented.has(required)) ?? false;
    },
    $validClass(value) {
      if (!isTable(value)) return false;
      const metatable = value._meta;
      return metatable && metatable.$__classDef !== undefined && !metatable.$__removed;
    },
    $removeClass: removeClass,
  };
  for (const kind of KINDS) library[`$${kind}`] = keyword(kind);
  return library;
}

function removeClass(classTable: Value): readonly Value[] {
  // A program may clean up after a file that failed, whose class is gone already.
  if (classTable === undefined) return none;
  const definition = definitionOf(classTable) ?? lavaError("removeClass needs a class.\n");
  const instances = instancesOf(classTable);
  for (const [instance] of instances === none ? [] : entriesOf(instances as Table)) {
    // One instance's OnRemove may have removed the next.
    if (!metatableOf(instance)?.$__removed) call(index(instance, "Remove"))(instance);
  }
  unregister(definition);
  return none;
}
