import { luaFrames, positionOf, raise } from "../core";

/** Enough to get past `pcall`, `xpcall` and lava's own functions to the program. */
const SEARCHED_FRAMES = 6;

/** Programs cut the position off lava's messages, so there always is one: the nearest line of the program. */
export function lavaError(message: string): never {
  raise((positionOf(luaFrames(SEARCHED_FRAMES).find((frame) => frame.chunk)) || "lava:1: ") + message);
}
