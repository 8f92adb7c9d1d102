// What `require "lava"` gives.
import { call, globals, index, isTable, metatableOf, none, type Table, type Value } from "../core";
import { instancesOf } from "./class-table";
import { keyword } from "./declaration";
import { classOfInstance, definitionOf, KINDS } from "./definition";
import { lavaError } from "./errors";
import { loadClassFunction } from "./load";
import { unregister } from "./registry";
import { entriesOf } from "./tables";

let library: Table | undefined;

/** For a program that uses these words as globals without any set-up. */
export function openLavaGlobals(...words: string[]): void {
  for (const word of words) globals[`$${word}`] ??= word === "lava" ? requireLava() : requireLava()[`$${word}`];
}

export function requireLava(): Table {
  if (library) return library;
  library = {
    $loadClass: loadClassFunction(),
    $is_a(value, classTable) {
      const actual = (value as Table | undefined)?._meta?.$__classDef;
      return actual === undefined ? undefined : actual === classTable;
    },
    $implements(value, classTable) {
      const required = definitionOf(classTable);
      return (required && classOfInstance(value)?.implemented.has(required)) ?? false;
    },
    $validClass(value) {
      const metatable = (value as Table | undefined)?._meta;
      if (metatable === undefined) return isTable(value) ? undefined : false;
      return metatable.$__classDef !== undefined && metatable.$__removed === undefined;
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
