import { dialect, encodeUtf8, one, raise, rawGet, type Value } from "../core";
import { withBufferedOutput } from "../host/output";
import { findExactFile, modulePathOf, type FoundFile } from "./files";
import { loadedModules } from "./loaded";
import { functionOf, loadFile, loading, runs, type Run } from "./loading";
import { abort, runAsMain } from "./main-script";
import { launcher, openNode } from "./node-program";
import { moduleNameAt } from "./paths";
import { packageTable } from "./require";
import { systemSearchPath } from "./system-path";

/**
 * Runs a compiled file once, for the module at `url`, and gives its first result. It is the main script if Node was
 * started with that module. Otherwise it runs as `require` would run it, and an error reaches the importer.
 *
 * @param run Runs the file in place of a plain call.
 */
export function runEntry(path: string, url: string, run?: (path: string, args: string[]) => unknown): Value {
  const found = findExactFile(path) ?? raise(`cannot open ${path}: No such file or directory`);
  const earlier = runs.get(found);
  if (earlier && !run) return earlier.result;
  const start = (args: string[]): Value => (run ? (run(path, args) as Value) : one(functionOf(found.file)(...args)));
  const record = { result: undefined as Value, isUnclaimed: false };
  runs.set(found, record);
  if (launcher?.isMain(url)) return (record.result = launcher.run(found.name, start));

  const runImported = (): Value => importFile(found, record, start);
  return loading.aroundImport ? loading.aroundImport(path, runImported) : runImported();
}

function importFile(found: FoundFile, record: Run, start: (args: string[]) => Value): Value {
  const modulePath = modulePathOf(found);
  const name = moduleNameAt(modulePath);
  try {
    const result = withBufferedOutput(() => start(dialect.level === 51 ? [name] : [name, `./${modulePath}`]));
    record.isUnclaimed = true;
    return (record.result = result ?? rawGet(loadedModules(), name));
  } catch (error) {
    runs.delete(found);
    throw error;
  }
}

/** What `lua path args` does. It needs a registered compiler. `templates` go at the end of `package.path`. */
export function runScript(path: string, args: string[], templates: string[] = []): void {
  openNode();
  const name = encodeUtf8(path);
  packageTable().$path = [systemSearchPath(), ...templates].join(";");
  runAsMain(name, args, (values) => {
    const main = loadFile(path === "-" ? undefined : name);
    return typeof main === "string" ? abort(main) : one(main(...values));
  });
}
