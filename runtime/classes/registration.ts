import { mayUse } from "../usage";
import { pair } from "../border/identities";
import { showAs } from "../border/inspection";
import { Instance, decodeUtf8, type Table } from "../core";
import { classesByValue, descriptions, hinted, lineageOf, type ClassDescription } from "../border/descriptions";
import { exposeField, fieldsOf } from "../border/instance-fields";
import { LuaObject, type EsClass } from "./object";
import { staticsOver } from "./statics";

/** An empty class, for a declaration that is known only at run time. */
export function createClass(name: string, Parent: EsClass = LuaObject): EsClass {
  return Object.defineProperty(class extends Parent {}, "name", { value: decodeUtf8(name) });
}

export function setParent(Class: EsClass, Parent: EsClass): void {
  if (Object.getPrototypeOf(Class) === Parent) return;
  Object.setPrototypeOf(Class, Parent);
  Object.setPrototypeOf(Class.prototype, Parent.prototype);
}

/** `new` on the result gives an instance without running any constructor. */
export function blankConstructor(Class: EsClass): new () => Table {
  function Blank(): void {}
  Blank.prototype = Class.prototype;
  // A browser's console calls an object by the function that made it.
  return Object.defineProperty(Blank, "name", { value: Class.name }) as never;
}

const hintedFields = /* @__PURE__ */ new Map<string, string[]>();

/** The names that the methods of each class use on `self`. The class "" stands for those whose name is computed. */
export function hintFields(entries: [name: string, fields: string[]][]): void {
  for (const [name, fields] of entries) hintedFields.set(name, [...(hintedFields.get(name) ?? []), ...fields]);
}

export function fieldsUsedBy(name: string): string[] {
  return hintedFields.get(name) ?? hintedFields.get("") ?? [];
}

/** Opens a complete class to JavaScript. */
export function registerClass(Class: EsClass, description: ClassDescription): void {
  if (Object.getPrototypeOf(LuaObject) === Instance) prepareRoot();
  descriptions.set(Class, description);
  classesByValue.set(description.value, Class);
  pair(description.value, Class);
  // A minifier may have renamed it.
  Object.defineProperty(Class, "name", { value: decodeUtf8(description.name.replace(/^.*\./s, "")) });
  description.fields?.forEach((name) => exposeField(Class.prototype, name));
  if (mayUse.enforcedTypes)
    hinted.types?.fieldsOf(description.name).forEach((name) => exposeField(Class.prototype, name));
  for (const base of description.bases ?? []) {
    for (const ancestor of lineageOf(base)) {
      const inherited = descriptions.get(ancestor);
      if (inherited === undefined) continue;
      Object.defineProperty(ancestor, Symbol.hasInstance, { value: hasInstanceByAnyRoute });
      inherited.fields?.forEach((name) => exposeField(Class.prototype, name));
    }
  }
}

function prepareRoot(): void {
  // An own property keeps `instanceof` from asking the Proxy.
  Object.defineProperty(LuaObject, Symbol.hasInstance, { value: Function.prototype[Symbol.hasInstance] });
  Object.setPrototypeOf(LuaObject, staticsOver(Instance));
  showAs(LuaObject.prototype, (instance: LuaObject) => {
    const label = Object.defineProperty(class {}, "name", { value: instance.constructor.name });
    return Object.setPrototypeOf(fieldsOf(instance), label.prototype);
  });
}

function hasInstanceByAnyRoute(this: EsClass, value: unknown): boolean {
  if (!(value instanceof Instance)) return false;
  return Object.prototype.isPrototypeOf.call(this.prototype, value) || lineageOf(value.constructor).has(this);
}
