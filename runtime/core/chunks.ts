import type { captureFrames, EngineFrame } from "./engine-stack";
import { keepProperties } from "./fields";
import { lendAdapters, type AdapterMaker } from "./receivers";
import { rememberChunk } from "./stack";
import type { LuaFunction, Table, Value } from "./values";
import { View } from "./views";

/** A compiled file or string. */
export interface Chunk {
  /** As error messages give it. */
  name: string;
  /** Makes the chunk's function. `G` is what it reads globals from. */
  bind(_ENV: Value, G: Table, chunk: Chunk): LuaFunction;
  /** Shows where the engine thinks the chunk is. */
  probe(capture: typeof captureFrames, limit: number): EngineFrame[];
  sites: string;
}

export const globals: Table = keepProperties({});

/** Inherits the globals, so that reading one is a plain property read. */
export const globalReader: Table = Object.create(globals);

/** With a metatable, reading a global takes a view. */
export function readGlobalsUnder(metatable: Table | undefined): void {
  Object.setPrototypeOf(globalReader, metatable ? new View(globals) : globals);
}

export function chunk(
  name: string,
  bind: Chunk["bind"],
  probe: Chunk["probe"],
  sites: string,
  adapters?: AdapterMaker[],
): Chunk {
  if (adapters) lendAdapters(adapters);
  const compiled = { name, bind, probe, sites };
  rememberChunk(compiled);
  return compiled;
}

/** The chunk as a Lua function. An environment that is passed counts even when it is nil. */
export function instantiate(compiled: Chunk, ...environment: [Value?]): LuaFunction {
  const table = environment.length === 0 ? globals : environment[0];
  const readsThrough = Object.prototype.isPrototypeOf.call(globalReader, table as object);
  const reader = table === globals ? globalReader : readsThrough ? table : new View(table);
  return compiled.bind(table, reader as Table, compiled);
}
