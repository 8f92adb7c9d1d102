// Which name exports what. The module and its declarations must agree on it.
import type { ClassRecord, Member, ModuleRecord } from "./record";
import { isIdentifierName, textOf } from "./text";

/** A class has a `field` if the result has one of its name, which is exported when the class is not there. */
export type Export =
  | { kind: "class"; record: ClassRecord; field?: Member; table?: ClassRecord }
  | { kind: "table class"; record: ClassRecord }
  | { kind: "namespace"; path: string }
  | { kind: "field"; member: Member };

export function shortName({ fullName, namespace }: ClassRecord): string {
  return textOf(namespace ? fullName.slice(namespace.length + 1) : fullName);
}

/** The first claim to a name wins: global classes, other classes, namespaces, the result's fields, and then classes of plain tables. */
export function exportsOf({ classes, tableClasses, result }: ModuleRecord): Map<string, Export> {
  const exports = new Map<string, Export>();
  const claim = (name: string, claimant: Export): void => {
    // A module that exports `then` would be taken for a promise by `import()`.
    if (isIdentifierName(name) && name !== "default" && name !== "then" && !exports.has(name))
      exports.set(name, claimant);
  };
  for (const record of classes) if (!record.namespace) claim(shortName(record), { kind: "class", record });
  for (const record of classes) claim(shortName(record), { kind: "class", record });
  for (const { namespace } of classes) {
    const [path] = namespace.split(".");
    claim(textOf(path), { kind: "namespace", path });
  }
  for (const member of result?.members ?? []) {
    const earlier = exports.get(textOf(member.name));
    if (earlier?.kind === "class") earlier.field = member;
    const isClass = member.type?.kind === "declared" && member.type.name === member.name;
    if (!member.name.startsWith("__") && !isClass) claim(textOf(member.name), { kind: "field", member });
  }
  for (const record of tableClasses) {
    // What looks like a DSL's keyword may be a library's.
    const earlier = exports.get(record.fullName);
    if (earlier?.kind === "class") earlier.table = record;
    claim(record.fullName, { kind: "table class", record });
  }
  return exports;
}
