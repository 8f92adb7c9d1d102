// One copy of the program, as JavaScript embeds it.
import { encodeUtf8, globals, isTable, type Table } from "../core";
import { toJs, toLua } from "../border/convert";
import { jsForms, luaForms } from "../border/identities";
import { MapView } from "../border/map-view";
import { printThrough } from "../host/output";
import type { Sources } from "./format";
import { restoreIn } from "./restore";
import { snapshotIn } from "./snapshot";
import { markValues, type Owner } from "./strangers";

export interface StateOptions {
  globals?: Record<string, unknown>;
  print?: (line: string) => void;
}

export function mapOf(table: unknown): Map<unknown, unknown> {
  const value = toLua(table);
  if (!isTable(value)) throw new TypeError("asMap needs a Lua table");
  const view = new MapView(value as Table);
  luaForms.set(view, value);
  return view;
}

function checkOptions(options: StateOptions): void {
  if (typeof options !== "object" || options === null) throw new TypeError("createLua takes its options as an object");
  const unknown = Object.keys(options).find((name) => name !== "globals" && name !== "print");
  if (unknown !== undefined) throw new TypeError(`createLua has no option '${unknown}': it takes globals and print`);
  if (typeof (options.globals ?? {}) !== "object") throw new TypeError("createLua: globals must be an object");
  if (options.print !== undefined && typeof options.print !== "function")
    throw new TypeError("createLua: print must be a function");
}

/** `modules` gives each file's exports, by its path. */
export function openState(
  sources: Sources,
  modules: Map<string, () => object>,
  run: (source: string, options?: object) => unknown,
  options: StateOptions = {},
): object {
  checkOptions(options);
  const owner: Owner = { snapshot: (value) => snapshotIn(sources, value), asMap: mapOf };
  markValues(owner);
  if (options.print) printThrough(options.print);
  const view = (jsForms.get(globals) ?? toJs(globals)) as Record<string, unknown>;
  Object.assign(view, options.globals);
  const imported = new Map<unknown, object>();
  return Object.freeze({
    globals: view,
    import(path: string): object {
      const load = modules.get(String(path).replace(/^\.\//, ""));
      if (load === undefined) throw new TypeError(`Cannot import ${path}: ${missingFile(String(path), sources)}`);
      if (!imported.has(load)) imported.set(load, Object.freeze(load()));
      return imported.get(load)!;
    },
    run,
    restore: (saved: unknown) => restoreIn(sources, saved),
  });
}

function missingFile(path: string, { files }: Sources): string {
  const stem = (name: string): string => name.replace(/^.*\/|\.(lua|js)$/g, "").toLowerCase();
  const [similar] = files.find(([name]) => stem(name) === stem(encodeUtf8(path))) ?? [];
  return `the program has no such file${similar ? `. Did you mean ${toJs(similar)}?` : ""}`;
}
