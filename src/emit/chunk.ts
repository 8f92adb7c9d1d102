// A lowered file as the text of a module, or of a function's body.
import type { Source } from "../frontend/source";
import type { LoweredFile } from "../lowering";
import * as b from "../javascript/builders";
import type { Helper } from "../lowering/names";
import { ADAPTER_HELPERS, adapterCopies } from "./adapters";
import { type EditableFile, makeEditable } from "./editable";
import { encodeMappings } from "./mappings";
import { print } from "../javascript/print";
import { encodeSites } from "./sites";

export type EmitOptions =
  /** Its default export is the chunk. `heading` is a comment for its first line. `editId` is for hot reload. */
  | { format: "module"; runtimePath: string; sourceMap?: boolean; heading?: string; editId?: string }
  /** `new Function("runtime", code)(runtime)` gives the chunk. */
  | { format: "function" };

export interface Emitted {
  code: string;
  mappings?: string;
  /** What the code takes from the runtime. */
  helpers: Helper[];
  /** A module leaves its table of sites, an adapter for each of its methods, and its classes' fields for the program to supply. */
  sites: string;
  methodCount: number;
  editable?: EditableFile;
  fieldsByClass: LoweredFile["fieldsByClass"];
}

export function emitChunk(lowered: LoweredFile, source: Source, options: EmitOptions): Emitted {
  const { bind, names, methodCount, fieldsByClass } = lowered;
  const isModule = options.format === "module";
  const methods = isModule && options.editId ? makeEditable(lowered, source.name, options.editId) : undefined;
  const prefix = `${isModule ? "export default" : "return"} ${names.helper("chunk")}(${b.quote(source.name)}, `;
  const textDecoder = isModule ? (): string => names.helper("bytesOf") : undefined;
  const { lines, placed } = print(bind, { prefix, textDecoder });
  const body = lines.join("\n");
  const sites = encodeSites(placed, source, lines.length, body.length - prefix.length);
  if (!isModule) {
    const adapters = methodCount > 0 ? `, ${adapterCopies(methodCount, ...spelled(lowered, ADAPTER_HELPERS))}` : "";
    const fields = fieldsByClass.length > 0 ? ` runtime.hintFields(${JSON.stringify(fieldsByClass)});` : "";
    const code = `"use strict";${fields} ${bindings(lowered).join("\n")}\n${body}, ${b.quote(sites)}${adapters});\n`;
    const helpers = [...names.helpers.keys()];
    return { code: `${code}//# sourceURL=lua-chunk-${fingerprint(code)}`, helpers, sites, methodCount, fieldsByClass };
  }
  const { heading, runtimePath, sourceMap } = options;
  const head = [
    ...(heading ? [heading] : []),
    `import runtime from ${b.quote(runtimePath)};`,
    "",
    ...bindings(lowered),
    "",
  ];
  const mappings = sourceMap ? encodeMappings(placed, source, head.length) : undefined;
  const editable = methods && { ...methods, bindings: bindings(lowered).join("\n") };
  return {
    editable,
    code: `${head.join("\n")}\n${body});\n`,
    mappings,
    helpers: [...names.helpers.keys()],
    sites,
    methodCount,
    fieldsByClass,
  };
}

function spelled({ names }: LoweredFile, helpers: readonly Helper[]): string[] {
  return helpers.map((helper) => names.helper(helper));
}

/** V8 folds a constant, but loads a named import anew at each use, which costs a class's methods a quarter more time. */
function bindings({ names }: LoweredFile): string[] {
  const { helpers } = names;
  const pattern = b.objectPattern([...helpers.keys()].sort().map((name) => [name, b.id(helpers.get(name)!)]));
  return print(b.declare("const", [pattern, b.id("runtime")])).lines;
}

/** Tells evaluated chunks apart in a stack trace. */
function fingerprint(text: string): string {
  let low = 0x811c9dc5;
  let high = text.length;
  for (let i = 0; i < text.length; i++) {
    low = Math.imul(low ^ text.charCodeAt(i), 0x01000193);
    high = Math.imul(high ^ (low >>> 15), 0x85ebca6b);
  }
  return (high >>> 0).toString(36) + (low >>> 0).toString(36);
}
