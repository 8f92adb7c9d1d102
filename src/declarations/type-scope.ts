// The names in one declaration file: its own, and those that it imports.
import { posix } from "node:path";
import type { ClassIndex, Declared } from "./class-index";
import { exportsOf, shortName } from "./export-names";
import { resolveReferences, type ClassRecord, type ModuleRecord, type TypeRecord, type TypeText } from "./record";
import { NamePool, bindingName, isIdentifierName, quote, textOf } from "./text";

/** The name under which a module exports each of its classes and types. One that is not a value is only a type. */
export function typeExportsOf(module: ModuleRecord): Map<string, string> {
  const exports = exportsOf(module);
  const names = new Map<string, string>();
  for (const [name, exported] of exports) {
    if (exported.kind === "class") names.set(classKey(exported.record), name);
  }
  const taken = new Set(exports.keys());
  const claim = (key: string, wanted: string): void => {
    if (names.has(key)) return;
    let name = bindingName(wanted.replace(/[.-]/g, "_"));
    while (taken.has(name)) name += "_";
    taken.add(name);
    names.set(key, name);
  };
  for (const record of module.classes) claim(classKey(record), textOf(record.fullName));
  for (const record of module.types) claim(typeKey(record), record.name);
  return names;
}

export const classKey = ({ fullName }: ClassRecord): string => `class ${fullName}`;
export const typeKey = ({ name }: TypeRecord): string => `type ${name}`;

export class TypeScope {
  readonly names = new NamePool();
  readonly imports: string[] = [];
  private readonly locals = new Map<string, string>();
  private readonly exportsByModule = new Map<string, Map<string, string>>();

  constructor(
    readonly module: ModuleRecord,
    readonly index: ClassIndex,
  ) {
    for (const record of module.classes) this.nameOfClass({ record, module });
    for (const record of module.types) this.nameOfType({ record, module });
  }

  nameOfClass({ record, module }: Declared<ClassRecord>): string {
    const name = shortName(record);
    return this.localName(module, classKey(record), isIdentifierName(name) ? name : "Class");
  }

  nameOfType({ record, module }: Declared<TypeRecord>): string {
    return this.localName(module, typeKey(record), record.name.replace(/^.*\./, "").replaceAll("-", "_") || "Type");
  }

  private localName(module: ModuleRecord, key: string, wanted: string): string {
    const id = `${module.name}\0${key}`;
    let local = this.locals.get(id);
    if (local !== undefined) return local;
    this.locals.set(id, (local = this.names.take(wanted)));
    if (module.name !== this.module.name) {
      if (!this.exportsByModule.has(module.name)) this.exportsByModule.set(module.name, typeExportsOf(module));
      const exported = this.exportsByModule.get(module.name)!.get(key)!;
      const binding = exported === local ? local : `${exported} as ${local}`;
      this.imports.push(`import { ${binding} } from ${quote(this.pathTo(module))};\n`);
    }
    return local;
  }

  private pathTo({ name }: ModuleRecord): string {
    const path = posix.relative(posix.dirname(`/${this.module.name}`), `/${name.replace(/\.lua$/i, "")}.js`);
    return path.startsWith("../") ? path : `./${path}`;
  }

  /** `type` was written in the file `from`, maybe in a class in `namespace`. A name that nothing declares is `any`. */
  resolve(type: TypeText, from = this.module, namespace = ""): string {
    return resolveReferences(type, (written) => {
      const name = written.replace(/^typeof /, "");
      const candidates = namespace ? [`${namespace}.${name}`, name] : [name];
      const exact = this.index.findClass(candidates, from);
      if (name !== written) return exact ? `typeof ${this.nameOfClass(exact)}` : "any";
      const annotated = exact ? undefined : this.index.findType(name, from);
      if (annotated) return this.nameOfType(annotated);
      const found = exact ?? this.index.findByShortName(name, from);
      return found ? this.nameOfClass(found) : "any";
    });
  }
}
