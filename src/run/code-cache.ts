// V8's compiled code for the package's own scripts, kept beside them. Compiling them takes longer than a short run.
import { accessSync, constants, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { Script } from "node:vm";

export interface CachedScript<Exports> {
  exports: Exports;
  /** Keeps the functions that have run so far, unless the script came from its cache. */
  save(): void;
}

function readCache(path: string, heading: Buffer): Buffer | undefined {
  try {
    const bytes = readFileSync(path);
    return heading.equals(bytes.subarray(0, heading.length)) ? bytes.subarray(heading.length) : undefined;
  } catch {
    return undefined;
  }
}

function writeCache(path: string, heading: Buffer, script: Script): void {
  // V8 trusts the bytes, so no reader may see a part of them.
  const unfinished = `${path}.${process.pid}-${Math.random().toString(36).slice(2)}`;
  try {
    accessSync(dirname(path), constants.W_OK);
    try {
      writeFileSync(unfinished, Buffer.concat([heading, script.createCachedData()]), { flag: "wx", flush: true });
      renameSync(unfinished, path);
    } finally {
      rmSync(unfinished, { force: true });
    }
  } catch {
    // Only speed depends on it.
  }
}

/**
 * The runtime calls JavaScript through these. Text that is evaluated may use `import()` only if the calling script
 * may, and V8 forgets that of a cached one.
 */
const outside = {
  apply: (...args: Parameters<typeof Reflect.apply>): unknown => Reflect.apply(...args),
  construct: (...args: Parameters<typeof Reflect.construct>): unknown => Reflect.construct(...args),
};

/** Runs an ASCII script whose value is a function of `module`, `require` and `outside`. */
export function runCached<Exports>(filename: string): CachedScript<Exports> {
  const source = readFileSync(filename);
  // V8 checks its own version and flags, but of the source only the length.
  const heading = Buffer.concat([Buffer.from(`${process.version} ${process.arch} ${filename}\n`), source]);
  const path = `${filename}.cache`;
  const cachedData = readCache(path, heading);
  const script = new Script(source.toString("latin1"), { filename, cachedData });
  const module = { exports: {} as Exports, filename };
  script.runInThisContext()(module, process.getBuiltinModule, outside);
  const isCached = cachedData !== undefined && !script.cachedDataRejected;
  return { exports: module.exports, save: () => void (isCached || writeCache(path, heading, script)) };
}
