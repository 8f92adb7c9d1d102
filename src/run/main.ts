// Sets up the runtime for `luaclassc run`, and runs the script.
import type { Writable } from "node:stream";
import { workerData } from "node:worker_threads";
import { writeFully } from "../../runtime/host/node";
import { type Diagnostic, DiagnosticError, renderText } from "../diagnostics";
import { DSLS } from "../frontend/classes/styles";
import { type Compiler, type Runtime } from "../load/compiler";
import type { ResolvedOptions } from "../shared/options";
import { bytesOfText, toPosix } from "../shared/paths";
import { readSource } from "../project/sources/read";
import { findClassFiles } from "./class-files";
import { type Importer, importMapped } from "./mapped-modules";
import { installersFor, NATIVE_MODULES } from "../standard/functions";
import { compilerFor, modelOnDisk } from "./compiler";
import { Disk, DiskFile } from "./disk";
import { diagnosticsOfFailure } from "../shared/failures";
import { usesColor } from "./terminal";
import { runOptions } from "./options";

export interface RunParts {
  runtime: Runtime;
  importModule: Importer;
  /** Called when the script is about to start. */
  onCompiled(): void;
}

const [script, ...args] = process.argv.slice(2);

function report(diagnostics: Diagnostic[]): void {
  for (const diagnostic of diagnostics) process.stderr.write(`${renderText(diagnostic, { color: usesColor(2) })}\n`);
}

/** A worker's streams reach the main thread late, which would put `console.log` after all of Lua's output. */
function writeAtOnce(name: "stdout" | "stderr", descriptor: number): void {
  if (process.platform === "win32" && process.getBuiltinModule("tty").isatty(descriptor)) return;
  const write = (bytes: Buffer, _encoding: string, done: () => void): void => {
    writeFully(descriptor, bytes.toString("latin1"));
    done();
  };
  Object.assign(process[name], { _write: write, _writev: undefined } satisfies Partial<Writable>);
}

/** The script's own faults are shown as a build shows them. Those of other files are Lua errors, which it may catch. */
function scriptCompiler({ runtime, onCompiled }: RunParts, options: ResolvedOptions): Compiler {
  let compile: Compiler | undefined;
  return (text, chunkName, settings) => {
    if (compile) return compile(text, chunkName, settings);
    const content = Buffer.from(text, "latin1");
    const { source, diagnostics } = readSource(script, content, options);
    if (!options.quiet) report(diagnostics);
    const disk = new Disk(runtime.packageTable().$path as string, options);
    const file = disk.add(settings.path!, new DiskFile(chunkName, content, options));
    const parents = file.summary?.classFileOf && script !== "-" ? findClassFiles(file.classes, options) : undefined;
    const entries = [file, ...(parents ?? []).flatMap(([, path]) => disk.at(path) ?? [])];
    disk.readAhead(script);
    try {
      const model = modelOnDisk(disk, entries, options);
      compile = compilerFor(runtime, model, disk, options);
      const chunk = compile(text, chunkName, settings);
      onCompiled();
      const loader = model.classLoaderOf(file);
      if (!parents || !loader) return chunk;
      runtime.registerClassFiles(parents, runtime[loader]);
      return runtime.builtIn((...args) => runtime[loader](bytesOfText(script), args));
    } catch (error) {
      report(diagnosticsOfFailure(error, source));
      process.exit(1);
    }
  };
}

function readOptions(): ResolvedOptions {
  try {
    return runOptions(workerData);
  } catch (error) {
    if (!(error instanceof DiagnosticError)) throw error;
    report(error.diagnostics);
    process.exit(1);
  }
}

export async function run(parts: RunParts): Promise<void> {
  const { runtime, importModule } = parts;
  writeAtOnce("stdout", 1);
  writeAtOnce("stderr", 2);
  const options = readOptions();
  runtime.openPositions();
  runtime.startProgram(options.lua);
  for (const installer of installersFor(options.lua)) (runtime[installer] as () => void)();
  runtime.registerCompiler(() => scriptCompiler(parts, options));
  runtime.registerModules({
    ...(options.dsl !== "none" && Object.fromEntries(DSLS.map(({ module, loader }) => [module, runtime[loader]]))),
    js: runtime.requireJs,
  });
  for (const installer of new Set(NATIVE_MODULES.values())) (runtime[installer] as () => void)();
  for (const [name, target] of Object.entries(options.modules)) {
    try {
      runtime.registerModules({
        [bytesOfText(name)]: runtime.jsModule(await importMapped(target, options.cwd, importModule)),
      });
    } catch (error) {
      const message = `cannot import "${target}" for the module "${name}": ${(error as Error).message.split("\n")[0]}`;
      report([{ code: "missing-source", severity: "error", message }]);
      process.exit(1);
    }
  }
  const libraryTemplates = options.libraries.flatMap((folder) =>
    ["?.lua", "?/init.lua"].map((name) => `${toPosix(folder)}/${name}`),
  );
  runtime.runScript(script, args, libraryTemplates.map(bytesOfText));
}
