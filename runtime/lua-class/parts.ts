// The globals beyond `class`, `extends` and `Object`.
import type { Results, Value } from "../core";
import { importKeyword, useBasePath } from "./imports";
import { luaClassLoader, marked, openLuaClassWith } from "./library";
import { namespaceKeyword } from "./namespaces";
import { reflectionClass, typeLibrary } from "./reflection";
import { defaultKey, switchOn } from "./switch";
import { tryCatchFinallyClass, tryKeyword } from "./try";

type Words = Record<string, Value>;

export function luaClassNamespace(): Words {
  return { namespace: marked(namespaceKeyword.$namespace) };
}

export function luaClassImport(): Words {
  useBasePath();
  return { import: importKeyword.$import };
}

export function luaClassSwitch(): Words {
  return { switch: marked(switchOn), default: defaultKey };
}

export function luaClassTry(): Words {
  return { try: marked(tryKeyword()), TryCatchFinally: tryCatchFinallyClass() };
}

export function luaClassReflection(): Words {
  return { Type: typeLibrary(), Class: reflectionClass() };
}

const EVERY_PART = [luaClassNamespace, luaClassImport, luaClassSwitch, luaClassTry, luaClassReflection];

export function openLuaClass(): void {
  openLuaClassWith(...EVERY_PART);
}

export function requireLuaClass(): Results {
  return luaClassLoader(...EVERY_PART)();
}
