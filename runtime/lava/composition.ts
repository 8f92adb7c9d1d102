// Mixins and interfaces.
import { display, peekField, rawSet, type Table } from "../core";
import { fullNameOf, qualified, type Definition } from "./definition";
import { lavaError } from "./errors";
import { features } from "./features";
import { findClass, namespaceAt } from "./namespaces";
import { entriesOf, merge } from "./tables";

export function openLavaComposition(): void {
  features.compose = (definition) => {
    const mixins = applyMixins(definition);
    checkInterfaces(definition);
    return mixins;
  };
}

function applyMixins(definition: Definition): Definition[] {
  const record = definition.table.$mixins as Required<Record<`$${string}`, Table>>;
  const add = (members: Table, methods: Table, toMembers: Table, toMethods: Table): void => {
    merge(members, toMembers, (key) => lavaError(`Mixin member conflict! (${display(key)})\n`));
    merge(methods, toMethods, (key) => lavaError(`Mixin method conflict! (${display(key)})\n`));
  };
  const paths = definition.mixins.map(({ from, name }) => qualified(from, name));
  const mixins = definition.mixins.map(({ from, name }, i) => {
    const mixin = findClass(namespaceAt(from), from, name) ?? lavaError(`Unable to find mixin '${paths[i]}'\n`);
    rawSet(record.$list, paths[i], mixin.table);
    add(mixin.members, mixin.methods, record.$members, record.$methods);
    return mixin;
  });
  const { base } = definition;
  const repeated = base?.mixins.map(({ from, name }) => qualified(from, name)).find((path) => paths.includes(path));
  if (repeated !== undefined) {
    const child = `the child class '${fullNameOf(definition)}'`;
    lavaError(`Parent class '${base!.name}' contains the same mixin as ${child} (mixin '${repeated}')\n`);
  }
  add(record.$members, record.$methods, definition.members, definition.methods);
  return mixins;
}

function checkInterfaces(definition: Definition): void {
  const { base, implemented, methods } = definition;
  const name = fullNameOf(definition);
  for (const inherited of base?.implemented ?? []) {
    if (implemented.has(inherited)) {
      const where = `class '${name}' from parent '${base!.name}'`;
      lavaError(`Interface re-implementation in ${where} - interface '${fullNameOf(inherited)}'`);
    }
    implemented.add(inherited);
  }
  for (const required of implemented) {
    rawSet(definition.table.$interfaces as Table, required.id, required.table);
    for (const [key, placeholder] of entriesOf(required.methods)) {
      const method = peekField(methods, display(key));
      if (typeof method === "function" && method !== placeholder) continue;
      lavaError(`Class '${name}' uses interface '${required.name}' but does not implement method '${display(key)}'!\n`);
    }
  }
}
