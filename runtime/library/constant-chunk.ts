import { dialect, withEnvironment, type Chunk, type LuaFunction, type Results } from "../core";
import { chunkBehind } from "./rebindable";

/** A chunk that only returns data, which `results` makes anew for each call. It cannot fail, so it has no sites. */
export function constantChunk(name: string, results: () => Results): Chunk {
  const make = (): LuaFunction => () => results();
  const chunk: Chunk = {
    name,
    sites: "",
    bind(environment) {
      const made = dialect.level === 51 ? withEnvironment(environment, make) : make();
      chunkBehind.set(made, chunk);
      return made;
    },
  };
  return chunk;
}
