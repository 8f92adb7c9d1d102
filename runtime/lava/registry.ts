// Putting a class into its namespace, and taking it out again.
import { fieldsUsedBy } from "../classes";
import { describeType, display, index, isTable, setIndex, type Table, type Value } from "../core";
import { mayUse } from "../usage";
import { classMetatable, describe } from "./class-table";
import { complete } from "./completion";
import { DEFINITION, fullNameOf, qualified, type ClassTable, type Declaration, type Definition } from "./definition";
import { lavaError } from "./errors";
import { findClass, namespaceAt } from "./namespaces";
import { merge } from "./tables";

let nextId = 0;

export function register(declaration: Declaration, members: Value): Definition {
  const { name, namespace, parent } = declaration;
  if (!isTable(members)) {
    lavaError(`Class '${fullNameOf(declaration)}' needs a table of members, got ${describeType(members)}.\n`);
  }
  const owner = namespaceAt(namespace);
  const base = mayUse.inheritance ? parentOf(declaration) : undefined;
  const implemented = new Set(
    mayUse.composition ? declaration.interfaces.map((used) => interfaceAt(used.from ?? namespace, used.name)) : [],
  );
  const present = index(owner, name);
  if (present !== undefined) {
    lavaError(`Class name conflict! Found another variable at '${fullNameOf(declaration)}' ('${display(present)}')\n`);
  }
  const methods: Table = {};
  const metamethods: Table = {};
  if (mayUse.inheritance && base) {
    merge(base.members, members);
    merge(base.methods, methods);
  }
  const id = nextId++;
  const table: ClassTable = {
    _meta: classMetatable(),
    $declaration: describe(declaration),
    $classID: id,
    $namespace: owner,
    $parent: base?.table,
    $parentNamespace: parent && namespaceAt(parent.from ?? namespace),
    $members: members,
    $methods: methods,
    $metaMethods: metamethods,
    $interfaces: {},
    $mixins: { $list: {}, $methods: {}, $members: {} },
    $finalized: false,
  };
  const definition: Definition = {
    ...declaration,
    ...{ id, table, owner, base, implemented, members, methods, metamethods, fields: fieldsUsedBy(name) },
    ...{ shared: undefined, whenLoaded: undefined, Class: undefined },
    ...{ blueprint: undefined, instances: undefined, holder: undefined, stopWatching: undefined },
  };
  table[DEFINITION] = definition;
  setIndex(owner, name, table);
  return definition;
}

export function isRegistered({ owner, name, table }: Definition): boolean {
  return index(owner, name) === table;
}

export function unregister(definition: Definition): void {
  if (isRegistered(definition)) setIndex(definition.owner, definition.name, undefined);
}

function parentOf(declaration: Declaration): Definition | undefined {
  if (!declaration.parent) return undefined;
  const { name, from = declaration.namespace } = declaration.parent;
  const child = fullNameOf(declaration);
  if (qualified(from, name) === child) lavaError(`Class ${child} is trying to extend itself!\n`);
  const base =
    findClass(namespaceAt(from), from, name) ?? lavaError(`Parent class '${name}' is nil - child class '${child}'!\n`);
  if (base.isFinal) lavaError(`Attempt to extend the class '${name}' is not allowed, '${name}' is marked as final.\n`);
  // The parent's own file may be what loads the child.
  complete(base);
  return base;
}

function interfaceAt(path: string | undefined, name: string): Definition {
  return findClass(namespaceAt(path), path, name) ?? lavaError(`Unable to find interface '${qualified(path, name)}'\n`);
}
