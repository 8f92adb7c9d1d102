import type { dialect } from "../core/dialect";

const LONGEST_NAME = 59;

/** How error messages show a chunk's name: Lua's `luaO_chunkid`. */
export function shortSource(source: string, { version, level }: typeof dialect): string {
  const isOld = version === "5.1";
  const name = source.split("\0", 1)[0];
  if (name[0] === "=") return name.slice(1, 1 + LONGEST_NAME);
  if (name[0] === "@") {
    const room = isOld ? 52 : LONGEST_NAME;
    return name.length - 1 <= room ? name.slice(1) : `...${name.slice(isOld ? -room : 3 - room)}`;
  }
  const room = isOld ? 43 : 45;
  const [firstLine] = name.split(level === 51 ? /[\n\r]/ : "\n", 1);
  const fits = firstLine === name && name.length < room + (level === 51 ? 1 : 0);
  return `[string "${fits ? name : `${firstLine.slice(0, room)}...`}"]`;
}
