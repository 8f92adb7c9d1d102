// Runs a folder's ES modules afresh each time, which `import` cannot do. Node needs --experimental-vm-modules for it.
import fs from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import vm from "node:vm";

const TIME_LIMIT_MS = 10_000;

/** Runs `action` with properties replaced. Each change is `[object, name, value]`. */
async function withReplaced(changes, action) {
  const originals = changes.map(([object, name]) => object[name]);
  for (const [object, name, value] of changes) object[name] = value;
  try {
    return await action();
  } finally {
    changes.forEach(([object, name], i) => (object[name] = originals[i]));
  }
}

/** Node never frees linked modules that hold each other's functions, unless they let go of their native parts. */
function release(module) {
  for (const key of Object.getOwnPropertySymbols(module)) module[key] = undefined;
}

/** Runs the module at `path`, and gives `write` each buffer that it prints. `edit` may change any module's text. */
export async function runModule(path, { write, edit }) {
  const modules = new Map();
  function moduleAt(url) {
    if (!modules.has(url)) {
      const text = edit(fs.readFileSync(fileURLToPath(url), "utf8"));
      const initializeImportMeta = (meta) => (meta.url = url);
      modules.set(url, new vm.SourceTextModule(text, { identifier: url, initializeImportMeta }));
    }
    return modules.get(url);
  }
  const entry = moduleAt(pathToFileURL(path).href);
  await entry.link((specifier, { identifier }) => moduleAt(new URL(specifier, identifier).href));
  const writeSync = (_, buffer, start, length) => (write(buffer.subarray(start, start + length)), length);
  const changes = [
    [fs, "writeSync", writeSync],
    // Timers and exit handlers would keep a finished program alive.
    [globalThis, "setTimeout", () => ({})],
    [process, "on", () => process],
    [process, "once", () => process],
    // The runtime fetches `gc` this way. It is slow, and nothing in a generated program dies observably.
    [vm, "runInContext", () => () => {}],
  ];
  await withReplaced(changes, () => entry.evaluate({ timeout: TIME_LIMIT_MS })).finally(() => modules.forEach(release));
}
