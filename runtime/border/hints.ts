// What the compiler saw of the program's functions, which their values do not show. Only a program with hints has this.
import { descriptions, hinted, lineageOf, type ClassDescription } from "./descriptions";
import { index, type Value } from "../core";
import { callLua } from "./calls";
import { toJs, toLua } from "./convert";
import { selfByFunction } from "./functions";
import { PairCache, luaForms } from "./identities";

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

/** The functions that Lua calls with a colon though they name no `self`: on their own table, and on those that inherit them. */
export function hintColonCalls(own: string[], inherited: string[]): void {
  const methods = new PairCache<object>();
  hinted.asMethod = (owner, name, callee, isInherited) => {
    if (typeof name !== "string") return undefined;
    const { length } = callee.twin ?? callee;
    if (!(isInherited ? inherited : own).includes(`${name}/${length}`)) return undefined;
    return methods.get(owner, callee, () => {
      const bound = (...args: unknown[]): unknown => {
        const values = args.map(toLua);
        // `world.update(world, dt)` works too.
        return callLua(callee, values[0] === owner && values.length >= length ? values : [owner, ...values]);
      };
      luaForms.set(bound, callee);
      return bound;
    });
  };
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
    if (typeof Class !== "function" || find(Class, name).length === 0) return override;
    return (...args) => {
      const result = override(...args);
      const converted = Array.isArray(result) ? undefined : toJs(result as Value);
      return Array.isArray(converted) ? Array.from(converted, toLua) : result;
    };
  };
}
