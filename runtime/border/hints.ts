// What the compiler saw of the program's functions, which their values do not show. Only a program with hints has this.
import { descriptions, hinted, lineageOf, type ClassDescription } from "./descriptions";
import { index, type Value } from "../core";
import { toJs, toLua } from "./convert";
import { selfByFunction } from "./functions";

/** Names of functions, by the full name of their class. */
type NamesByClass = [className: string, names: string[]][];

const selfBySignature = /* @__PURE__ */ new Map<string, boolean>();

/** Gives the classes that `Class` is or inherits from, for which `name` is listed. */
function finderOf(entries: NamesByClass): (Class: object, name: string) => ClassDescription[] {
  const names = new Map(entries);
  return (Class, name) =>
    [...lineageOf(Class)]
      .flatMap((ancestor) => descriptions.get(ancestor) ?? [])
      .filter((description) => names.get(description.name)?.includes(name));
}

/** As "name/number of parameters": the functions in tables that take `self`, and those that do not. */
export function hintSignatures(methods: string[], functions: string[]): void {
  for (const signature of methods) selfBySignature.set(signature, true);
  for (const signature of functions) selfBySignature.set(signature, false);
  // A function that was compiled as a generator alone has its parameters only there.
  hinted.takesSelf = (callee, name) =>
    typeof name === "string" ? selfBySignature.get(`${name}/${(callee.twin ?? callee).length}`) : undefined;
}

/** The functions of classes that take no `self`. */
export function hintStatics(entries: NamesByClass): void {
  const find = finderOf(entries);
  hinted.noteStatic = (Class, name) => {
    for (const { value } of find(Class, name)) {
      const callee = index(value, name);
      if (typeof callee === "function") selfByFunction.set(callee, false);
    }
  };
}

/** The methods that have several results, which an override in JavaScript gives as an array. */
export function hintSeveralResults(entries: NamesByClass): void {
  const find = finderOf(entries);
  hinted.adaptOverride = (Class, name, override) => {
    if (find(Class, name).length === 0) return override;
    return (...args) => {
      const result = override(...args) as Value;
      const converted = toJs(result);
      return Array.isArray(converted) ? Array.from(converted, toLua) : result;
    };
  };
}
