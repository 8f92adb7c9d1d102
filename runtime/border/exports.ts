// What the module `X.js` uses to export the things that `X.lua` defines.
import { loadMissingClass, whileImporting } from "../modules/class-files";
import { globals, isTable, rawGet, type Value } from "../core";
import { launcher } from "../modules/node-program";
import { exceptionFor } from "./calls";
import { memberToJs, toJs } from "./convert";
import { selfByFunction } from "./functions";

/** Runs a file for its module, and gives the file's result. The parents of its classes are loaded as they are missed. */
export function importLua(url: string, run: () => Value, hasClasses = false): Value {
  if (launcher?.isMain(url)) return run();
  try {
    return hasClasses ? whileImporting(run) : run();
  } catch (thrown) {
    throw exceptionFor(thrown);
  }
}

/** Wraps `run` for a file that names parents by a variable, which the DSL cannot miss by name. */
export function afterParents(parents: string[], run: () => Value): () => Value {
  return () => {
    for (const name of parents) if (globalAt(name) === undefined) loadMissingClass(name);
    return run();
  };
}

function globalAt(path: string): Value {
  let value: Value = globals;
  for (const name of path.split(".")) value = isTable(value) ? rawGet(value, name) : undefined;
  return value;
}

/** A class or namespace. */
export function exportGlobal(path: string): unknown {
  return toJs(globalAt(path));
}

/** A field of the file's result. `takesSelf` is left out when the compiler could not see the function. */
export function exportField(result: Value, name: string, takesSelf?: boolean): unknown {
  if (!isTable(result)) return undefined;
  const value = rawGet(result, name);
  if (typeof value === "function" && takesSelf !== undefined) selfByFunction.set(value, takesSelf);
  return memberToJs(result, name, value, false);
}
