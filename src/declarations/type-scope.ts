// The names in one declaration file: its own, and those that it imports.
import { posix } from "node:path";
import { exportsOf, shortName } from "./export-names";
import { Printer, type Declared } from "./printer";
import type { DeclaredModule, DeclaredProgram } from "./program";
import type { ClassRecord, ModuleRecord, TypeRecord } from "./record";
import { Resolver } from "./resolver";
import { NamePool, bindingName, isIdentifierName, quote, textOf } from "./text";

/** The name under which a module exports each of its classes and types. One that is not a value is only a type. */
export function typeExportsOf(module: ModuleRecord): Map<string, string> {
  const exports = exportsOf(module);
  const names = new Map<string, string>();
  for (const [name, exported] of exports) {
    if ("record" in exported) names.set(classKey(exported.record), name);
  }
  for (const record of module.types) {
    // As in TypeScript, an enum's table and its type share a name.
    if (record.enumOf && exports.get(record.name)?.kind === "field") names.set(typeKey(record), record.name);
  }
  const taken = new Set(exports.keys());
  const claim = (key: string, wanted: string): void => {
    if (names.has(key)) return;
    let name = bindingName(wanted.replace(/[.-]/g, "_"));
    while (taken.has(name)) name += "_";
    taken.add(name);
    names.set(key, name);
  };
  for (const record of [...module.classes, ...module.tableClasses]) claim(classKey(record), textOf(record.fullName));
  for (const record of module.types) claim(typeKey(record), record.name);
  return names;
}

const classKey = ({ fullName }: ClassRecord): string => `class ${fullName}`;
const typeKey = ({ name }: TypeRecord): string => `type ${name}`;

export class TypeScope {
  readonly names = new NamePool();
  readonly imports: string[] = [];
  readonly resolver: Resolver;
  readonly printer = new Printer((declared) => (declared === this.module ? undefined : this.nameOf(declared)));
  private readonly locals = new Map<Declared, string>();
  private readonly exportsByModule = new Map<DeclaredModule, Map<string, string>>();

  constructor(
    readonly module: DeclaredModule,
    readonly program: DeclaredProgram,
  ) {
    this.resolver = new Resolver(program);
    for (const declared of [...module.classes, ...module.types]) this.nameOf(declared);
  }

  nameOf(declared: Declared): string {
    let local = this.locals.get(declared);
    if (local !== undefined) return local;
    this.locals.set(declared, (local = this.names.take(wantedName(declared))));
    const module = "module" in declared ? declared.module : declared;
    if (module !== this.module) {
      const exported = this.exportedName(declared);
      const binding = exported === local ? local : `${exported} as ${local}`;
      this.imports.push(`import { ${binding} } from ${quote(this.pathTo(module))};\n`);
    }
    return local;
  }

  exportedName(declared: Declared): string {
    if (!("module" in declared)) return "default";
    const { module } = declared;
    if (!this.exportsByModule.has(module)) this.exportsByModule.set(module, typeExportsOf(module.record));
    return this.exportsByModule.get(module)!.get("dsl" in declared ? classKey(declared) : typeKey(declared))!;
  }

  private pathTo({ outputName }: DeclaredModule): string {
    const path = posix.relative(
      posix.dirname(`/${this.module.outputName}`),
      `/${outputName.replace(/\.lua$/i, "")}.js`,
    );
    return path.startsWith("../") ? path : `./${path}`;
  }
}

function wantedName(declared: Declared): string {
  if (!("module" in declared)) return `${posix.parse(declared.outputName).name.replace(/\W/g, "_")}_module`;
  if (!("dsl" in declared)) return declared.name.replace(/^.*\./, "").replaceAll("-", "_") || "Type";
  return isIdentifierName(shortName(declared)) ? shortName(declared) : "Class";
}
