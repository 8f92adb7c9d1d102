// The worker thread of `luaclassc run`.
import type { Writable } from "node:stream";
import { pathToFileURL } from "node:url";
import { workerData } from "node:worker_threads";
import { writeFully } from "../../runtime/host/node";
import { type Diagnostic, renderText } from "../diagnostics";
import { type Compiler, type Runtime } from "../load/compiler";
import type { ResolvedOptions } from "../shared/options";
import { libraryPath } from "../shared/package-files";
import { bytesOfText, toPosix } from "../shared/paths";
import { readSource } from "../project/sources/read";
import { findClassFiles } from "./class-files";
import { importMapped } from "./mapped-modules";
import { installersFor, NATIVE_MODULES } from "../standard/functions";
import { compilerFor, modelOnDisk } from "./compiler";
import { Disk, DiskFile } from "./disk";
import { diagnosticsOfFailure } from "../shared/failures";

export interface RunRequest {
  options: ResolvedOptions;
  color: boolean;
}

const { options, color } = workerData as RunRequest;
const [script, ...args] = process.argv.slice(2);

function report(diagnostics: Diagnostic[]): void {
  for (const diagnostic of diagnostics) process.stderr.write(`${renderText(diagnostic, { color })}\n`);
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
function scriptCompiler(): Compiler {
  let compile: Compiler | undefined;
  return (text, chunkName, settings) => {
    if (compile) return compile(text, chunkName, settings);
    const content = Buffer.from(text, "latin1");
    const { source, diagnostics } = readSource(script, content, options);
    if (!options.quiet) report(diagnostics);
    const disk = new Disk(runtime.packageTable().$path as string, options);
    const file = disk.add(settings.path!, new DiskFile(chunkName, content, options));
    const parents = file.summary?.isLavaClassFile && script !== "-" ? findClassFiles(file.classes, options) : undefined;
    const entries = [file, ...(parents ?? []).flatMap(([, path]) => disk.at(path) ?? [])];
    disk.readAhead(script);
    try {
      const model = modelOnDisk(disk, entries, options);
      compile = compilerFor(runtime, model, disk, options);
      const chunk = compile(text, chunkName, settings);
      if (!parents || !model.isClassFile(file)) return chunk;
      // Only lava can run a class file.
      runtime.registerClassFiles(parents, runtime.loadLavaClass);
      return runtime.builtIn(() => runtime.loadLavaClass(bytesOfText(script)));
    } catch (error) {
      report(diagnosticsOfFailure(error, source));
      process.exit(1);
    }
  };
}

writeAtOnce("stdout", 1);
writeAtOnce("stderr", 2);
const runtime: Runtime = await import(pathToFileURL(libraryPath("runtime.js")).href);
runtime.openPositions();
runtime.startProgram(options.lua);
for (const installer of installersFor(options.lua)) (runtime[installer] as () => void)();
runtime.registerCompiler(scriptCompiler);
runtime.registerModules({
  ...(options.dsl !== "none" && { lava: runtime.requireLava, class: runtime.requireLuaClass }),
  js: runtime.requireJs,
});
for (const installer of new Set(NATIVE_MODULES.values())) (runtime[installer] as () => void)();
for (const [name, target] of Object.entries(options.modules)) {
  try {
    runtime.registerModules({ [bytesOfText(name)]: runtime.jsModule(await importMapped(target, options.cwd)) });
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
