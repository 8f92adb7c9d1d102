// A lowered file as the text of a module, or of a function's body.
import type { Source } from "../frontend/source";
import type { LoweredFile } from "../lowering";
import { quote } from "../lowering/builders";
import { encodeMappings } from "./mappings";
import { Printer } from "./print";
import { encodeSites } from "./sites";

export type EmitOptions =
  /** Its default export is the chunk. */
  | { format: "module"; runtimePath: string; sourceMap?: boolean }
  /** `new Function("runtime", code)(runtime)` gives the chunk. */
  | { format: "function" };

export interface Emitted {
  code: string;
  mappings?: string;
}

/** `new Function` puts its parameters and the opening brace on two lines of their own. */
const FUNCTION_HEADER_LINES = 2;

export function emitChunk(lowered: LoweredFile, source: Source, options: EmitOptions): Emitted {
  const { bind, helpers, marks } = lowered;
  const isModule = options.format === "module";
  const header = isModule
    ? `${imports(helpers, options.runtimePath)}\n\nexport default`
    : `${bindings(helpers)}\nreturn`;
  const printer = new Printer(marks);
  printer.print(bind, `${header} ${helpers.get("chunk")}(${quote(source.name)}, `, ",");
  const { lines, placed } = printer;
  lines.push("// Lets an error find its Lua line.");
  const sites = encodeSites(placed, source, isModule ? 1 : 1 + FUNCTION_HEADER_LINES, lines.length);
  lines.push(`(probe, depth) => probe(depth), ${quote(sites)}${adapters(lowered)});\n`);
  const code = lines.join("\n");
  if (!isModule) return { code: `${code}//# sourceURL=lua-chunk-${fingerprint(code)}` };
  return { code, mappings: options.sourceMap ? encodeMappings(placed, source) : undefined };
}

/** V8 loads an import anew at each use, but folds a constant. */
function imports(helpers: LoweredFile["helpers"], runtimePath: string): string {
  const sorted = [...helpers.keys()].sort();
  const imported = sorted.map((name) => `${name} as $$${name}`).join(", ");
  const constants = sorted.map((name) => `${helpers.get(name)} = $$${name}`).join(", ");
  return `import { ${imported} } from ${quote(runtimePath)};\nconst ${constants};`;
}

function bindings(helpers: LoweredFile["helpers"]): string {
  const names = [...helpers].map(([name, spelling]) => (name === spelling ? name : `${name}: ${spelling}`));
  return `"use strict"; const { ${names.join(", ")} } = runtime;`;
}

/** Copies of the runtime's `sharedAdapter`. */
function adapters({ methodCount, helpers }: LoweredFile): string {
  if (methodCount === 0) return "";
  const call = `${helpers.get("settle")}(this,m.call(s?._direct?s:${helpers.get("viewOf")}(s),a,b,c,d))`;
  const copies = Array(methodCount).fill(`m=>function(s,a,b,c,d){return ${call}}`);
  return `,\n// How Lua calls a method, once for each so that the engine optimises them apart.\n[${copies.join(",")}]`;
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
