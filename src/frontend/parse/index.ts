import luaparse from "luaparse";
import type { Chunk, LuaVersion, Node } from "../ast";
import type { Source } from "../source";
import { errorAt } from "./error";
import { maxSourceBytes } from "./limits";
import { maskSource } from "./mask";
import { Repairer } from "./repair";
import { reword } from "./wording";

export { LuaSyntaxError } from "./error";
export { maxNesting, maxSourceBytes } from "./limits";

const grammars = { "5.1": "5.1", "5.2": "5.2", "5.3": "5.3", "5.4": "5.3", jit: "LuaJIT" } as const;

/** Parses one chunk as that version of Lua does, or throws a `LuaSyntaxError`. */
export function parseLua(source: Source, version: LuaVersion): Chunk {
  if (source.text.length > maxSourceBytes) {
    throw errorAt(source, `file is too large (limit is ${maxSourceBytes / 2 ** 20} MiB)`, maxSourceBytes);
  }
  const masked = maskSource(source, version);
  const repairer = new Repairer(source, version, masked);
  let lastNode: Node | undefined;
  try {
    const { body } = luaparse.parse(masked.text, {
      luaVersion: grammars[version],
      extendedIdentifiers: version === "jit",
      comments: false,
      ranges: true,
      onCreateNode: (node) => repairer.mend((lastNode = node as unknown as Node)),
    }) as unknown as Chunk;
    return { type: "Chunk", body, comments: masked.comments, range: [0, source.text.length] };
  } catch (error) {
    const { message, index } = error as { message: string; index?: number };
    if (index === undefined) throw error;
    if (masked.fault && index >= masked.fault.cut) throw masked.fault.error;
    throw reword(source, version, { message, index, maskedText: masked.text, lastNode });
  }
}
