// A function does not know where it was defined, but its text is part of the text of its chunk.
import { Cursor, isTable, lastLineIn, type Chunk, type Frame, type LuaFunction, type Table } from "../core";
import { loadedModules } from "./loaded";

const chunkLines = /* @__PURE__ */ new WeakMap<Chunk, string[]>();
const bodies = /* @__PURE__ */ new WeakMap<object, string>();

/** The line of JavaScript on which the chunk's `bind` ends. */
export function lastLineOf(chunk: Chunk): number {
  return lastLineIn(chunk.sites);
}

function bodyOfFunction(subject: object): string {
  if (!bodies.has(subject)) bodies.set(subject, subject.toString().split("\n").slice(1, -1).join("\n"));
  return bodies.get(subject)!;
}

function bodyOfFrame({ chunk, function: span }: Frame): string {
  if (!chunk || !span) return "";
  if (!chunkLines.has(chunk)) chunkLines.set(chunk, chunk.bind.toString().split("\n"));
  const lines = chunkLines.get(chunk)!;
  const firstLine = lastLineOf(chunk) - lines.length + 1;
  return lines.slice(span.jsStart + 1 - firstLine, span.jsEnd - firstLine).join("\n");
}

function keyOfFunction(table: Table, body: string): string | undefined {
  const isIt = (subject: LuaFunction): boolean =>
    [subject, subject.twin].some((form) => form && bodyOfFunction(form) === body);
  for (const field = new Cursor(table); field.step();) {
    const { key, value } = field;
    if (typeof key === "string" && typeof value === "function" && isIt(value)) return key;
  }
  return undefined;
}

/** "name" or "module.name", if the frame's function is a global or a field of a loaded module. */
export function publicName(frame: Frame): string | undefined {
  const body = bodyOfFrame(frame);
  if (body === "") return undefined;
  for (const module = new Cursor(loadedModules()); module.step();) {
    const name = isTable(module.value) ? keyOfFunction(module.value, body) : undefined;
    if (name !== undefined) return module.key === "_G" ? name : `${module.key}.${name}`;
  }
  return keyOfFunction(loadedModules(), body);
}
