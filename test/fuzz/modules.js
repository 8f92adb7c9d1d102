// Runs a folder's ES modules afresh each time, which `import` cannot do. Node needs --experimental-vm-modules for it.
import fs from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import vm from "node:vm";

const TIME_LIMIT_MS = 10_000;
const LARGE_MODULE = 50_000;
const REMEMBERED_MODULES = 40;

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

/** The body of a function that does what a module does, if that only exports one list. */
function asFunctionBody(text) {
  const list = /\bexport ?\{([^}]*)\};?\s*$/.exec(text);
  if (!list || /^import\b|\bimport\.meta\b/m.test(text)) return undefined;
  const entries = list[1].match(/[^\s,]+(?: as [^\s,]+)?/g).map((entry) => entry.split(" as "));
  const fields = entries.map(([local, name = local]) => `${name}: ${local}`);
  return {
    names: entries.map((entry) => entry.at(-1)),
    code: `"use strict";${text.slice(0, list.index)}return { ${fields} };`,
  };
}

/** Parsing the runtime takes longer than all else. A large text that comes again is parsed once, as a function. */
class RepeatedModules {
  #makers = new Map();

  find(text, identifier) {
    if (text.length < LARGE_MODULE) return undefined;
    const isRepeated = this.#makers.has(text);
    const maker = this.#makers.get(text) ?? (isRepeated ? this.#compile(text, identifier) : undefined);
    this.#makers.delete(text);
    this.#makers.set(text, maker);
    if (this.#makers.size > REMEMBERED_MODULES) this.#makers.delete(this.#makers.keys().next().value);
    return maker?.();
  }

  #compile(text, identifier) {
    const body = asFunctionBody(text);
    if (!body) return undefined;
    const run = vm.compileFunction(body.code, [], { filename: identifier });
    function evaluate() {
      for (const [name, value] of Object.entries(run())) this.setExport(name, value);
    }
    return () => new vm.SyntheticModule(body.names, evaluate, { identifier });
  }
}

const repeated = new RepeatedModules();

/**
 * Runs the module at `path`, and gives `write` each buffer that it prints. `edit` may change any module's text. With
 * `isHasty`, a large module's exports may keep their first values.
 */
export async function runModule(path, { write, edit, isHasty }) {
  const modules = new Map();
  function moduleAt(url) {
    if (!modules.has(url)) {
      const text = edit(fs.readFileSync(fileURLToPath(url), "utf8"));
      const initializeImportMeta = (meta) => (meta.url = url);
      const known = isHasty ? repeated.find(text, url) : undefined;
      modules.set(url, known ?? new vm.SourceTextModule(text, { identifier: url, initializeImportMeta }));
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
  await withReplaced(changes, () => entry.evaluate({ timeout: TIME_LIMIT_MS }));
}
