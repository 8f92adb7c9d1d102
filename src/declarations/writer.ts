// Keeps each file's declarations between builds, for as long as what they were made from stands.
import { isDeepStrictEqual } from "node:util";
import type { DeclaredModule, DeclaredProgram } from "./program";
import type { ModuleRecord } from "./record";
import { TypeScope, typeExportsOf } from "./type-scope";
import { emitDeclarations } from "./typings";

export class DeclarationWriter {
  private last: DeclaredProgram | undefined;
  /** By the output name of each file. */
  private readonly written = new Map<string, { text: string; consulted: string[] }>();

  /** Starts a build, and gives the text of a file's `.d.ts` by its output name. */
  open(program: DeclaredProgram): (outputName: string) => string {
    this.forgetStale(program);
    this.last = program;
    const modules = new Map(program.modules.map((module) => [module.outputName, module]));
    return (outputName) => {
      let entry = this.written.get(outputName);
      if (!entry) {
        const scope = new TypeScope(modules.get(outputName)!, program);
        const text = emitDeclarations(scope);
        entry = { text, consulted: [outputName, ...[...scope.resolver.consulted].map((each) => each.outputName)] };
        this.written.set(outputName, entry);
      }
      return entry.text;
    };
  }

  private forgetStale(program: DeclaredProgram): void {
    const { last, written } = this;
    const { modules, colonCalls } = program;
    if (last?.modules.length !== modules.length || !isDeepStrictEqual(last.colonCalls, colonCalls)) {
      return written.clear();
    }
    const changed = new Set<string>();
    for (const module of modules) {
      const before = last.modules[module.file];
      if (before.outputName === module.outputName && isDeepStrictEqual(before.record, module.record)) continue;
      if (!isDeepStrictEqual(namesIn(before), namesIn(module))) return written.clear();
      changed.add(module.outputName);
    }
    for (const [name, { consulted }] of written) if (consulted.some((each) => changed.has(each))) written.delete(name);
  }
}

/** All that decides what a name means in another file. */
function namesIn({ outputName, record }: DeclaredModule): unknown[] {
  const { classes, tableClasses, tables, types, globals, definesKeyword, classModules }: ModuleRecord = record;
  return [
    outputName,
    tables,
    [...classes, ...tableClasses].map((each) => ({ ...each, doc: "", members: [], functions: [], tuples: [] })),
    types.map(({ name, alias, parents }) => [name, alias, parents]),
    globals.map(({ path }) => path),
    definesKeyword,
    classModules,
    // A new field of the module's result can take a type's name.
    typeExportsOf(record),
  ];
}
