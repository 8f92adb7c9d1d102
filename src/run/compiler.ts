// Compiles a script and what it loads: as one program if the model can follow it, and otherwise file by file.
import type { Table } from "../../runtime/core";
import { analyse, generate } from "../compile";
import { STYLES } from "../frontend/classes/styles";
import { type Compiler, type Runtime, chunkOf, createCompiler, sourceOf } from "../load/compiler";
import { type Model, modelOf } from "../program";
import { SET_UP } from "../program/setup";
import type { ResolvedOptions } from "../shared/options";
import { bytesOfText } from "../shared/paths";
import type { Disk, DiskFile } from "./disk";

/** Files that only the model finds can bring classes that it had to know of from the start. */
export function modelOnDisk(disk: Disk, entries: DiskFile[], options: ResolvedOptions): Model {
  const { lua, dsl, lavaShared, modules } = options;
  const mapped = new Set(Object.keys(modules).map(bytesOfText));
  for (;;) {
    const { files, filesOf } = disk;
    const model = modelOf({
      ...{ version: lua, dsl: dsl === "auto" ? undefined : dsl, files, entries, filesOf },
      ...{ isImportable: false, readsDisk: true, wrapsMethods: lavaShared === "instance" },
      // Only a program that does not call JavaScript is followed as a whole.
      severalResults: new Set(),
      isMapped: (name) => mapped.has(name),
    });
    if (model.isLocal || disk.files.length === files.length) return model;
  }
}

function setUp(runtime: Runtime, { needs }: Model, options: ResolvedOptions): void {
  for (const dsl of needs.opened)
    for (const [step, ...args] of SET_UP[dsl].steps(needs, options)) runtime[step](...args);
  runtime.declareMethods(needs.methods);
  for (const [path, dsl] of needs.classes) {
    const properties = path.split(".").map((name) => `$${name}` as const);
    const peek = (): Table => properties.reduce((owner, property) => owner?.[property] as Table, runtime.globals);
    runtime.declareConstructor(path, peek, STYLES[dsl].factory);
  }
}

export function compilerFor(runtime: Runtime, model: Model, disk: Disk, options: ResolvedOptions): Compiler {
  const reflectiveUses = disk.files.flatMap(({ summary }) => summary?.reflectiveUses ?? []);
  const compileAlone = createCompiler(runtime, { ...options, reflectiveUses }, (source) =>
    disk.files.find((file) => file.source.name === source.name)?.takeAnalysis(source),
  );
  if (model.isLocal) return compileAlone;
  setUp(runtime, model, options);
  const compile = (
    ...[analysis, file]: [Parameters<typeof generate>[0], Parameters<Model["oracleFor"]>[0]]
  ): ReturnType<Compiler> =>
    chunkOf(runtime, generate(analysis, model.facts, model.oracleFor(file), { format: "function" }).code);
  for (const text of model.needs.texts)
    runtime.registerText(text.problem ?? (compile(text.analysis!, text) as never), text.text, text.chunkName);

  return (given, chunkName, { version, path }) => {
    const file = path === undefined ? undefined : disk.at(path);
    const source = sourceOf(given, chunkName, path !== undefined, options);
    if (file?.copyOf) return runtime.builtIn(runtime[STYLES[file.copyOf].loader]);
    // The rest of the program was compiled on the strength of what this file held.
    if (!file || file.source.text !== source.text)
      throw Object.assign(new Error("the file has changed since the program started"), { line: 1 });
    const dsl = options.dsl === "auto" ? undefined : options.dsl;
    return compile(file.takeAnalysis(source) ?? analyse(source, { version, dsl }), file);
  };
}
