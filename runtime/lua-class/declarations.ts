// `class`, `extends` and the body are three separate calls. The class exists from the first, and is whole after each.
import { createClass, loadMissingClass, type EsClass } from "../classes";
import { checkString, fail, index, none, rawGet, setIndex, toText, truthy } from "../core";
import type { LuaFunction, Table, Value } from "../core";
import { mayUse } from "../usage";
import { LuaClass, asClass, qualified, type Namespace } from "./lua-class";
import { INVALID_NAME, NOT_A_REFERENCE, bodyProblem, findByName, infoOf, isValidName, kindOf } from "./names";
import { nameIsTaken } from "./names";
import { currentNamespace, outsideNamespace, refuse } from "./namespaces";
import { objectClass } from "./object";

/** The declaration that an `extends` belongs to. */
let awaitingBody: Declaration | undefined;

/** What a parent's name stands for: a global, or else a class of the namespace. */
export function findParent(name: string, namespace: Namespace, read = index): Value {
  const names = namespace.name === "" ? [name] : [name, qualified(namespace, name)];
  const find = (): Value => names.reduce<Value>((found, each) => found ?? findByName(each, read), undefined);
  return find() ?? (outsideNamespace(() => names.some(loadMissingClass)) ? find() : undefined);
}

/** Takes a class, and those derived from it, out of their namespaces and their parents' lists. */
export function removeClass(root: LuaClass): void {
  const doomed = new Set([root]);
  for (const each of doomed) {
    each.leaveParents();
    if (asClass(rawGet(each.namespace.table, each.name)) === each) setIndex(each.namespace.table, each.name, undefined);
    for (const child of each.children) doomed.add(child);
  }
}

export class Declaration {
  readonly declared: LuaClass;
  /** A body, or a list of parents, may itself declare classes. */
  #outer: Declaration | undefined;
  private isOver = false;

  private constructor(name: string, esClass: EsClass | undefined) {
    const namespace = currentNamespace();
    const fullName = qualified(namespace, name);
    if (!isValidName(name)) refuse("class", fullName, INVALID_NAME);
    const existing = index(namespace.table, name);
    if (truthy(existing)) refuse("class", fullName, nameIsTaken(existing));
    this.declared = new LuaClass(esClass ?? createClass(name), name, namespace);
    this.declared.derive([objectClass()]);
    this.#publish();
  }

  static begin(name: string, esClass?: EsClass): Declaration {
    const declaration = new Declaration(name, esClass);
    declaration.#outer = awaitingBody;
    return (awaitingBody = declaration);
  }

  extend(references: readonly Value[]): void {
    if (mayUse.inheritance) extend(this, references);
  }

  checkBody(body: Value): Table {
    if (this.isOver) fail(`The declaration of class "${this.declared.fullName}" has already ended`);
    const problem = bodyProblem(body);
    return problem ? this.abandon(problem) : (body as Table);
  }

  /** The function that `class` and `extends` return. */
  bodyTaker(): LuaFunction {
    this.declared.register();
    return (body) => {
      this.declared.become(this.checkBody(body));
      this.#publish();
      this.declared.register();
      this.end();
      return none;
    };
  }

  end(): void {
    this.isOver = true;
    while (awaitingBody?.isOver) awaitingBody = awaitingBody.#outer;
  }

  #publish(): void {
    const { namespace, name, table } = this.declared;
    setIndex(namespace.table, name, table);
  }

  abandon(problem: string): never {
    removeClass(this.declared);
    this.end();
    refuse("class", this.declared.fullName, problem);
  }
}

/** Like the library, this passes over a nil among the parents. */
function extend(declaration: Declaration, references: readonly Value[]): void {
  const { declared } = declaration;
  const parents = references.filter((each) => each !== undefined).map((each) => resolveParent(declaration, each));
  parents.forEach((parent, position) => {
    if (parent.lineage.has(declared)) declaration.abandon("Class cannot extend itself");
    for (const other of parents.slice(position + 1)) {
      const [derived, base] = parent.lineage.has(other) ? [parent, other] : [other, parent];
      if (derived.lineage.has(base))
        declaration.abandon(`Class "${base.name}" is already a base of class "${derived.name}"`);
    }
  });
  if (parents.length > 0) declared.derive(parents);
}

function resolveParent(declaration: Declaration, reference: Value): LuaClass {
  const isName = typeof reference === "string";
  if (!isName && !infoOf(reference)) declaration.abandon(NOT_A_REFERENCE);
  const found = isName ? findParent(reference, declaration.declared.namespace) : reference;
  if (found === undefined) declaration.abandon(`Cannot find class "${reference as string}"`);
  const shown = isName ? reference : toText(infoOf(found)!.$name);
  const kind = kindOf(found) ?? "variable";
  return asClass(found) ?? declaration.abandon(shown ? `Cannot extend ${kind} "${shown}"` : `Cannot extend an ${kind}`);
}

export const classKeywords = {
  $class(name: Value): LuaFunction {
    return Declaration.begin(checkString(name, 1, "class", arguments.length)).bodyTaker();
  },

  $extends(...parents: Value[]): LuaFunction {
    const declaration = awaitingBody ?? fail('"extends" must follow a class name');
    declaration.extend(parents);
    return declaration.bodyTaker();
  },
};
