import { dialect, withEnvironment, type Chunk, type LuaFunction, type Results } from "../core";
import { described } from "../core/prototypes";
import { chunkBehind } from "./rebindable";

/** A chunk that only returns data, which `results` makes anew for each call. It cannot fail, so it has no sites. */
export function constantChunk(name: string, results: () => Results, isDescribed: boolean): Chunk {
  const make = (): LuaFunction => () => results();
  const chunk: Chunk = {
    name,
    sites: "",
    bind(environment) {
      const made = dialect.level === 51 ? withEnvironment(environment, make) : make();
      chunkBehind.set(made, chunk);
      const upvalues = dialect.level === 51 ? [] : ["_ENV"];
      const shape = { firstLine: 0, lastLine: 0, parameters: [], isVararg: true, upvalues, chunk, text: undefined };
      return isDescribed ? described(shape, made) : made;
    },
  };
  return chunk;
}
