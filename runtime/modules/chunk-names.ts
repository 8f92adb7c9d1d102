import { dialect, type Chunk } from "../core";

/** The name that `load` was given for a chunk, or the path by which `require` found it. */
export const chunkSources = /* @__PURE__ */ new WeakMap<Chunk, string>();

const LONGEST_NAME = 59;

/** How error messages show a chunk's name: Lua's `luaO_chunkid`. */
export function shortSource(source: string): string {
  const isOld = dialect.version === "5.1";
  const name = source.split("\0", 1)[0];
  if (name[0] === "=") return name.slice(1, 1 + LONGEST_NAME);
  if (name[0] === "@") {
    const room = isOld ? 52 : LONGEST_NAME;
    return name.length - 1 <= room ? name.slice(1) : `...${name.slice(isOld ? -room : 3 - room)}`;
  }
  const room = isOld ? 43 : 45;
  const [firstLine] = name.split(dialect.level === 51 ? /[\n\r]/ : "\n", 1);
  const fits = firstLine === name && name.length < room + (dialect.level === 51 ? 1 : 0);
  return `[string "${fits ? name : `${firstLine.slice(0, room)}...`}"]`;
}

/** The chunk's name as `debug` shows it. */
export function debugName(chunk: Chunk): string {
  const source = chunkSources.get(chunk);
  return source === undefined ? chunk.name : shortSource(source);
}
