import { luaFrames, positionOf, protection, raise } from "../core";

/** Enough to get past `pcall`, `xpcall` and lava's own functions to the program. */
const SEARCHED_FRAMES = 6;

/** Programs cut the position off lava's messages, so an error that Lua will catch always has one. */
export function lavaError(message: string): never {
  const position = positionOf(luaFrames(SEARCHED_FRAMES).find((frame) => frame.chunk));
  raise((position || (protection.handler === undefined ? "" : "lava:1: ")) + message);
}
