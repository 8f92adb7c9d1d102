// What the module `X.js` uses to export the things that `X.lua` defines.
import { loadMissingClass, whileImporting } from "../classes/class-files";
import { classOf } from "../classes/descriptions";
import { globals, index, isTable, rawGet, type Value } from "../core";
import { launcher } from "../modules/node-program";
import { exceptionFor } from "./calls";
import { memberToJs, toJs } from "./convert";
import { selfByFunction, selfBySignature } from "./functions";

/** What the compiler saw in the file. */
export interface ImportHints {
  /** It declares classes, whose parents are to be loaded as they are missed. */
  hasClasses?: boolean;
  /** Parents that it names by a variable, which the DSL cannot miss by name. */
  parents?: string[];
  /** As "name/number of parameters": the functions that take `self`, and those that could be mistaken for them. */
  methods?: string[];
  functions?: string[];
}

/** Runs a file for its module, and gives the file's result. */
export function importLua(url: string, run: () => Value, hints: ImportHints = {}): Value {
  hints.methods?.forEach((signature) => selfBySignature.set(signature, true));
  hints.functions?.forEach((signature) => selfBySignature.set(signature, false));
  if (launcher?.isMain(url)) return run();
  try {
    if (!hints.hasClasses) return run();
    return whileImporting(() => {
      hints.parents?.forEach((name) => globalAt(name) === undefined && loadMissingClass(name));
      return run();
    });
  } catch (thrown) {
    throw exceptionFor(thrown);
  }
}

function globalAt(path: string): Value {
  let value: Value = globals;
  for (const name of path.split(".")) value = isTable(value) ? rawGet(value, name) : undefined;
  return value;
}

/** A class or namespace. `functions` are the class's methods that do not take `self`. */
export function exportGlobal(path: string, functions: string[] = []): unknown {
  const value = globalAt(path);
  for (const name of functions) {
    const callee = classOf(value) ? index(value, name) : undefined;
    if (typeof callee === "function") selfByFunction.set(callee, false);
  }
  return toJs(value);
}

/** A field of the file's result. `takesSelf` is left out when the compiler could not see the function. */
export function exportField(result: Value, name: string, takesSelf?: boolean): unknown {
  if (!isTable(result)) return undefined;
  const value = rawGet(result, name);
  if (typeof value === "function" && takesSelf !== undefined) selfByFunction.set(value, takesSelf);
  return memberToJs(result, name, value, false);
}
