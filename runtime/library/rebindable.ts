import { instantiate, upvaluesOf, withUpvalues, type Chunk, type LuaFunction, type Value } from "../core";
import { bodyOf } from "../core/activations";
import { described, prototypeOf } from "../core/prototypes";

/** The chunk behind each function that `rebindable` made. */
export const chunkBehind = /* @__PURE__ */ new WeakMap<LuaFunction, Chunk>();

/** A chunk's function whose `_ENV` `debug` can replace, which is how programs do without `setfenv` from 5.2 on. */
export function rebindable(chunk: Chunk, environment: Value): LuaFunction {
  let bound = instantiate(chunk, environment);
  if (upvaluesOf(bodyOf(bound))) return bound;
  return withUpvalues(["_ENV"], [{ value: environment }], (cells) => {
    const current = (): LuaFunction => {
      if (cells[0].value !== environment) bound = instantiate(chunk, (environment = cells[0].value));
      return bound;
    };
    const forward: LuaFunction = function (this: unknown, ...args) {
      return current().apply(this, args);
    };
    if (bound.twin) {
      forward.twin = function (this: unknown, ...args) {
        return current().twin!.apply(this, args);
      };
    }
    chunkBehind.set(forward, chunk);
    return described(prototypeOf(bound), forward);
  });
}
