import type { Chunk, Expression, LuaVersion } from "./ast";
import { recogniseClasses, type Recognition, type RecognitionOptions } from "./classes";
import { summarise, type Summary } from "./summary";
import { parseLua } from "./parse";
import { Scopes } from "./scopes";
import type { Source } from "./source";
import { spelledGlobal } from "./spelling";
import type { Places } from "./summary/recorder";

export interface AnalyseOptions extends RecognitionOptions {
  version: LuaVersion;
}

/** Everything that one file shows by itself. */
export interface Analysis extends Recognition {
  source: Source;
  version: LuaVersion;
  chunk: Chunk;
  scopes: Scopes;
  summary: Summary;
  places: Places;
  /** Constructors whose table goes to `setmetatable`. Making room for that up front keeps the object's shape. */
  getsMetatable: Set<Expression | undefined>;
}

/** Throws `LuaSyntaxError`. */
export function analyse(source: Source, { version, ...options }: AnalyseOptions): Analysis {
  const chunk = parseLua(source, version);
  const scopes = new Scopes(chunk, source, version);
  const recognition = recogniseClasses(chunk, scopes, source, options);
  const [summary, places] = summarise(chunk, scopes, recognition);
  const getsMetatable = metatableOwners(scopes);
  // V8 is slow to add fields after a spread.
  return { source, version, chunk, scopes, summary, places, getsMetatable, ...recognition };
}

function metatableOwners(scopes: Scopes): Set<Expression | undefined> {
  const owners = new Set<Expression | undefined>();
  for (const { calls } of scopes.functions.values()) {
    for (const { base, arguments: args } of calls) {
      if (args.length < 2 || spelledGlobal(base, scopes) !== "setmetatable") continue;
      const owner = args[0];
      owners.add(owner.type === "Identifier" ? scopes.variableOf(owner)?.init : owner);
    }
  }
  return owners;
}
