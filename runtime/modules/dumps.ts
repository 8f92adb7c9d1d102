// `string.dump` gives Lua text that makes the function anew, behind a header like that of bytecode.
import { dialect, type LuaFunction } from "../core";
import { prototypeOf } from "../core/prototypes";
import { chunkSources } from "./chunk-names";

const SIGNATURE = "luaclassc\0";

export interface Dump {
  /** The chunk name as `load` takes it. */
  source: string;
  /** The chunk itself, or one that takes the first upvalue and returns the function. */
  text: string;
  isChunk: boolean;
}

/** Libraries learn the version, the byte order and the sizes of numbers from this. */
function dumpHeader(): string {
  const checks = "\x19\x93\r\n\x1a\n";
  const samples = "\x08\x08\x78\x56\0\0\0\0\0\0\0\0\0\0\0\x28\x77\x40";
  if (dialect.version === "jit") return "\x1bLJ\x02";
  if (dialect.level === 51) return "\x1bLuaQ\0\x01\x04\x08\x04\x08\0";
  if (dialect.level === 52) return `\x1bLuaR\0\x01\x04\x08\x04\x08\0${checks}`;
  return dialect.level === 53 ? `\x1bLuaS\0${checks}\x04\x08\x04${samples}` : `\x1bLuaT\0${checks}\x04${samples}`;
}

/** Undefined for a function whose text is not known. */
export function dumpFunction(subject: LuaFunction): string | undefined {
  const prototype = prototypeOf(subject);
  if (prototype?.text === undefined) return undefined;
  const { chunk, text, range, head, upvalues } = prototype;
  let code = text.replace(/^#.*/, "");
  if (range) {
    const lineBreaks = text.slice(0, range[0]).replace(/[^\r\n]+/g, " ");
    const declaration = upvalues.length > 0 ? `local ${upvalues.join()} = ...;` : "";
    code = lineBreaks + declaration + head + text.slice(...range);
  }
  const source = (chunkSources.get(chunk) ?? `@${chunk.name}`).split("\0", 1)[0];
  return `${dumpHeader()}${SIGNATURE}${range ? "f" : "c"}${code.length}\0${source}\0${code}`;
}

/** A string says why `bytes` are no dump of ours. */
export function readDump(bytes: string): Dump | string {
  const start = dumpHeader() + SIGNATURE;
  if (!bytes.startsWith(start) && !start.startsWith(bytes)) return "precompiled chunks are not supported";
  const [fields, kind, length, source] = /^([cf])(\d+)\0([^\0]*)\0/.exec(bytes.slice(start.length)) ?? [""];
  const text = bytes.slice(start.length + fields.length).slice(0, Number(length));
  return text.length === Number(length) ? { source, text, isChunk: kind === "c" } : "truncated chunk";
}
