// A class as Lua sees it.
import { list, none, rawSet, type Results, type Table, type Value } from "../core";
import { mayUse } from "../usage";
import { KINDS, qualified, type Declaration } from "./definition";
import { lavaError } from "./errors";
import { definitionFor, newMethod } from "./instances";

let metatable: Table | undefined;

export function classMetatable(): Table {
  const reader = (name: `$${string}`) => (self: Value) => definitionFor(self, "This method").table[name];
  return (metatable ??= {
    $__index: {
      $New: newMethod(),
      $GetInstances: instancesOf,
      $GetMembers: reader("$members"),
      $GetMethods: reader("$methods"),
      $GetMixins: reader("$mixins"),
      $GetParent: reader("$parent"),
      $GetNamespace: reader("$namespace"),
      $GetParentNamespace: reader("$parentNamespace"),
      $GetClassDeclaration: reader("$declaration"),
    },
  });
}

export function instancesOf(self: Value): Results {
  const { kind, name, instances, holder, blueprint } = definitionFor(self, "GetInstances");
  if (mayUse.singletons && kind === "singleton") {
    const set: Table = {};
    const instance = holder?._array![0];
    if (instance !== undefined) rawSet(set, instance, instance);
    return set;
  }
  if (kind !== "class") return none;
  if (instances || !blueprint) return instances ?? {};
  lavaError(`The instances of ${name} are not listed, because no Lua file of the build asks for them.\n`);
}

function mixinsByPath(mixins: Declaration["mixins"]): Table {
  const table: Table = {};
  for (const { name, from } of mixins) {
    const path = qualified(from, name);
    rawSet(table, path, { $name: name, $namespace: from, $path: path });
  }
  return table;
}

/** The `declaration` field. */
export function describe({ kind, name, namespace, parent, interfaces, mixins, isFinal }: Declaration): Table {
  return {
    $type: KINDS.indexOf(kind),
    $className: name,
    $m_namespace: namespace,
    $parentClass: parent?.name,
    $parentNamespace: parent && (parent.from ?? namespace),
    $m_final: isFinal,
    $interfaces: list(mayUse.composition ? interfaces.map((used) => ({ $iface: used.name, $ns: used.from })) : []),
    $mixins: mayUse.composition ? mixinsByPath(mixins) : {},
  };
}
