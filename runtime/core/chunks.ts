import { captureStack } from "./engine-stack";
import { keepProperties } from "./fields";
import { rememberChunk } from "./places";
import { Instance, lendAdapters, type AdapterMaker } from "./receivers";
import { isTable, type LuaFunction, type Table, type Value } from "./values";
import { View } from "./views";

/** A compiled file or string. */
export interface Chunk {
  /** As error messages give it. */
  name: string;
  /** Makes the chunk's function. `G` is what it reads globals from. `standard` has the library as Lua provides it. */
  bind(_ENV: Value, G: Table, standard: object, chunk: Chunk): LuaFunction;
  /** As `sites.ts` reads them. Empty in a bundle. */
  sites: string;
}

export const globals: Table = keepProperties({});

/** Inherits the globals, so that reading one is a plain property read. */
export const globalReader: Table = Object.create(globals);

/** With a metatable, reading a global takes a view. */
export function readGlobalsUnder(metatable: Table | undefined): void {
  Object.setPrototypeOf(globalReader, metatable ? new View(globals) : globals);
}

/** Compiled code calls this itself, which shows where that code is. A file gets its sites and adapters later. */
export function chunk(name: string, bind: Chunk["bind"], sites = "", adapters?: AdapterMaker[]): Chunk {
  if (adapters) lendAdapters(adapters);
  const compiled = { name, bind, sites };
  rememberChunk(compiled, captureStack(2));
  return compiled;
}

let standard: object | undefined;

/** Each property is defined, since V8 takes an object that is filled by computed keys for a dictionary. */
function withPlainNames(library: Table): object {
  const copy = {};
  for (const [key, value] of Object.entries(library)) {
    const isLibrary = library === globals && value !== globals && isTable(value) && !(value instanceof Instance);
    if (key[0] === "$") Object.defineProperty(copy, key.slice(1), { value: isLibrary ? withPlainNames(value) : value });
  }
  return copy;
}

/** The chunk as a Lua function. An environment that is passed counts even when it is nil. */
export function instantiate(compiled: Chunk, ...environment: [Value?]): LuaFunction {
  const table = environment.length === 0 ? globals : environment[0];
  const readsThrough = Object.prototype.isPrototypeOf.call(globalReader, table as object);
  const reader = table === globals ? globalReader : readsThrough ? table : new View(table);
  return compiled.bind(table, reader as Table, (standard ??= withPlainNames(globals)), compiled);
}
