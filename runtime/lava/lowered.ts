// What a compiled class file calls.
import { LuaObject, takeMembers, setParent, takeMethods, type EsClass } from "../classes";
import { call, globals, index, isTable, one, rawGet, setIndex, type Value } from "../core";
import { mayUse } from "../usage";
import { openFiles } from "./class-file";
import { baseClassOf } from "./completion";
import { keyword } from "./declaration";
import { definitionOf, type Keyword, type Kind } from "./definition";

/** A name, or a name and the namespace that `from` gives. */
type Reference = Value | [name: Value, from: Value];

/** A declaration line. */
export interface Line extends Partial<Record<Kind, Value>> {
  namespace?: Value;
  extends?: Reference;
  implements?: Reference[];
  mixins?: Reference[];
  final?: boolean;
}

/**
 * Runs a declaration line, and gives the class to extend. `word` is what the keyword is worth at run time. It gets
 * ordinary Lua calls, so nothing is lost if it turns out to be the program's own.
 */
export function declareLava(word: Value, line: Line, members: Value): EsClass {
  const [[kind, name], ...clauses] = Object.entries(line);
  const isMissing = word === undefined || (word as Keyword).dsl === "lua-class";
  let chain = one(call(isMissing ? keyword(kind as Kind) : word)(name));
  const send = (clause: string, ...args: Value[]): void => {
    chain = one(call(index(chain, clause))(chain, ...args));
  };
  for (const [clause, argument] of clauses) {
    if (clause === "final") send(clause);
    else if (mayUse.namespaces && clause === "namespace") send(clause, argument);
    else if (mayUse.inheritance && clause === "extends") refer(send, clause, argument);
    else if (mayUse.composition)
      for (const reference of argument) refer(send, clause === "mixins" ? "mixin" : clause, reference);
  }
  const file = openFiles.at(-1);
  const before = file?.definition;
  call(chain)(members);
  return file?.definition && !before ? baseClassOf(file.definition) : LuaObject;
}

function refer(send: (clause: string, argument: Value) => void, clause: string, reference: Reference): void {
  const [target, ...from] = Array.isArray(reference) ? reference : [reference];
  send(clause, target);
  if (from.length > 0) send("from", from[0]);
}

export interface Extras {
  /** The shared block's keys whose tables the file did not write out itself. */
  borrowed?: string[];
  /** What the line starts with, unless that is the global of the usual name. */
  keyword?: Value;
}

/** Assigns the class's methods as the file's globals, which is how lava is given methods. */
export function defineLava(environment: Value, Class: EsClass, { borrowed }: Extras = {}): void {
  const file = openFiles.findLast((open) => open.environment === environment);
  const definition = file?.definition;
  if (definition) {
    definition.Class ??= Class;
    if (borrowed) file.borrowed.push(...borrowed);
  } else if (mayUse.inheritance) {
    followGlobalSuper(Class, environment);
  }
  for (const [name, method] of takeMethods(Class)) setIndex(environment, name, method);
}

/** The ES class to extend, if that is known yet. The declaration has the last word, and raises. */
export function lavaParent(path: string): EsClass {
  const parent = path
    .split(".")
    .reduce<Value>((owner, name) => (isTable(owner) ? rawGet(owner, name) : undefined), globals);
  return definitionOf(parent)?.Class ?? LuaObject;
}

/** `declareLava` and `defineLava` together, for a class whose line could wait for its methods. */
export function lavaClass(environment: Value, Class: EsClass, line: Line, extras: Extras = {}): void {
  const word = "keyword" in extras ? extras.keyword : index(environment, Object.keys(line)[0]);
  setParent(Class, declareLava(word, line, takeMembers(Class)));
  defineLava(environment, Class, extras);
}

/** Under a keyword of the program's own, JavaScript's `super` must reach whatever the global `super` is. */
function followGlobalSuper(Class: EsClass, environment: Value): void {
  const get = (_: object, property: string): unknown => {
    const [name, rest] = property.split("$");
    const found = index(index(environment, "super"), name || rest);
    if (name === "") return found;
    return function (this: Value, ...args: Value[]) {
      const results = call(found)(this, ...args);
      return rest === "" ? one(results) : results;
    };
  };
  Object.setPrototypeOf(Class.prototype, new Proxy({}, { get }));
}
