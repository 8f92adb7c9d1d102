// A class that JavaScript imports gets the classes that it uses, which a Lua program would have loaded beforehand.
import { globals, isTable, rawGet, type Table, type Value } from "../core";
import { isMainProgram } from "../host/output";
import { whileImporting } from "./class-files";
import { findExactFile, type LuaFile } from "./files";
import { loading } from "./loading";

/** A class's full name, the path of its file, and what runs that file if a plain call does not. */
type Use = [name: string, path: string, run?: (path: string) => unknown];

/** Loads a global class when it is first read. Assigning the global instead takes the offer away. */
function offerGlobal(name: string, load: () => void): void {
  const property = `$${name}` as const;
  const fallback: Table = Object.getPrototypeOf(globals);
  Object.defineProperty(fallback, property, {
    configurable: true,
    get() {
      delete fallback[property];
      load();
      return globals[property];
    },
    set(this: Table, value: Value) {
      delete fallback[property];
      this[property] = value;
    },
  });
}

/** `uses` is by the path of the file that uses them. */
export function registerUsedClasses(
  uses: [path: string, ...Use[]][],
  runFile: (path: string, url: string, run: Use[2]) => unknown,
): void {
  const unoffered = new Map(uses.map(([path, ...used]) => [path, used]));
  const started = (loading.started = new WeakSet<LuaFile>());
  const inNamespaces: Use[] = [];
  let depth = 0;
  const load = ([name, path, run]: Use): void => {
    const isMissing =
      name.split(".").reduce<Value>((at, key) => (isTable(at) ? rawGet(at, key) : undefined), globals) === undefined;
    const file = findExactFile(path)?.file;
    if (isMissing && file && !started.has(file)) whileImporting(() => runFile(path, "", run));
  };
  loading.aroundImport = (path, run) => {
    for (const use of (!isMainProgram() && unoffered.get(path)) || []) {
      if (use[0].includes(".")) inNamespaces.push(use);
      else if (!(`$${use[0]}` in globals)) offerGlobal(use[0], () => load(use));
    }
    unoffered.delete(path);
    depth++;
    try {
      const result = run();
      // A DSL reads a namespace to declare a class in it, so these cannot wait for their first read.
      while (depth === 1 && inNamespaces.length > 0) load(inNamespaces.shift()!);
      return result;
    } finally {
      depth--;
    }
  };
}
