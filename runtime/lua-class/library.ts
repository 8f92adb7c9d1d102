import { globals, none, onSetMetatable, rawGet, rawSet, type LuaFunction, type Results, type Value } from "../core";
import { classKeywords } from "./declarations";
import { currentBasePath, importKeyword, setBasePath } from "./imports";
import { noteMetatable } from "./instances";
import { namespaceKeyword } from "./namespaces";
import { objectClass } from "./object";
import { reflectionClass, typeLibrary } from "./reflection";
import { defaultKey, switchOn } from "./switch";
import { tryCatchFinallyClass, tryKeyword } from "./try";

let definitions: Record<string, Value> | undefined;
let wasRequired = false;

/** Compiled code tells by this mark that a global is not the program's own. */
function marked(keyword: LuaFunction): LuaFunction {
  return Object.assign(keyword, { dsl: "lua-class" });
}

function define(): Record<string, Value> {
  onSetMetatable((owner, metatable) => noteMetatable(owner as never, metatable));
  return {
    class: marked(classKeywords.$class),
    extends: classKeywords.$extends,
    namespace: namespaceKeyword.$namespace,
    import: importKeyword.$import,
    switch: marked(switchOn),
    default: defaultKey,
    try: marked(tryKeyword()),
    null: () => none,
    Object: objectClass().table,
    Type: typeLibrary(),
    TryCatchFinally: tryCatchFinallyClass(),
    Class: reflectionClass(),
  };
}

/** For a program that uses lua-class without requiring it. A global that the program has defined stays. */
export function openLuaClass(): void {
  if (definitions) return;
  setBasePath(currentBasePath());
  for (const [name, value] of Object.entries((definitions = define()))) {
    if (rawGet(globals, name) === undefined) rawSet(globals, name, value);
  }
}

/** What running the library's own file does. */
export function requireLuaClass(): Results {
  // The program may have set `package.path` since it started.
  if (!wasRequired) setBasePath(currentBasePath());
  wasRequired = true;
  for (const [name, value] of Object.entries((definitions ??= define()))) rawSet(globals, name, value);
  return none;
}
