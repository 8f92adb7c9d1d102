import luaparse from "luaparse";
import type { Chunk, LuaVersion, Node, Statement } from "../ast";
import type { Source } from "../source";
import { errorAt, LuaSyntaxError } from "./error";
import { findHint } from "./hints";
import { maxSourceBytes, maxUpvalues } from "./limits";
import { maskSource, type MaskedSource } from "./mask";
import { Repairer } from "./repair";
import { checkUpvalues } from "./upvalues";
import { reword } from "./wording";

export { LuaSyntaxError } from "./error";
export { maxNesting, maxSourceBytes } from "./limits";

const grammars = { "5.1": "5.1", "5.2": "5.2", "5.3": "5.3", "5.4": "5.3", jit: "LuaJIT" } as const;

/** Parses one chunk as that version of Lua does, or throws a `LuaSyntaxError`. */
export function parseLua(source: Source, version: LuaVersion): Chunk {
  if (source.text.length > maxSourceBytes) {
    throw errorAt(source, `file is too large (limit is ${maxSourceBytes / 2 ** 20} MiB)`, 0);
  }
  const result = tryParse(source, version);
  if (!(result instanceof LuaSyntaxError)) return result;
  const parses = (other: LuaVersion): boolean => !(tryParse(source, other) instanceof LuaSyntaxError);
  result.findHint ??= () => findHint(source, version, result, parses);
  throw result;
}

function tryParse(source: Source, version: LuaVersion): Chunk | LuaSyntaxError {
  try {
    const masked = maskSource(source, version);
    const body = parseMasked(source, version, masked);
    const chunk: Chunk = { type: "Chunk", body, comments: masked.comments, range: [0, source.text.length] };
    if (masked.mostOuterLocals > maxUpvalues(version)) checkUpvalues(chunk, source, version);
    return masked.fault?.error ?? chunk;
  } catch (error) {
    if (error instanceof LuaSyntaxError) return error;
    throw error;
  }
}

function parseMasked(source: Source, version: LuaVersion, masked: MaskedSource): Statement[] {
  const repairer = new Repairer(source, version, masked);
  let lastNode: Node | undefined;
  try {
    return luaparse.parse(masked.text, {
      luaVersion: grammars[version],
      // The typings know only `false`.
      extendedIdentifiers: (version === "jit") as false,
      comments: false,
      ranges: true,
      onCreateNode: (node) => repairer.mend((lastNode = node as unknown as Node)),
    }).body as unknown as Statement[];
  } catch (error) {
    const { message, index } = error as { message: string; index?: number };
    if (index === undefined) throw error;
    throw reword(source, version, { message: message.replace(/^\[\d+:\d+\] /, ""), index, masked, lastNode });
  }
}
