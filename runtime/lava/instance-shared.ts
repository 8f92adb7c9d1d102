// `--lava-shared instance`: while a method runs, `shared` is the block of the class of its `self`.
import { withTwin, yielding, type LuaFunction, type Resumable, type Table, type Value } from "../core";
import { classOfInstance } from "./definition";
import { features } from "./features";

export function openLavaInstanceShared(): void {
  features.wrapMethod = withInstanceShared;
  yielding.hasWrappers = true;
}

/** The block of the instance's class, or of the nearest ancestor that has one. */
function blockOf(self: Value): Table | undefined {
  let definition = classOfInstance(self);
  while (definition && !definition.shared) definition = definition.base;
  return definition?.shared?.table;
}

/** `words` is where the method's file reads `shared` from. */
function withInstanceShared(method: LuaFunction, words: Table): LuaFunction {
  const within = <T>(block: Table | undefined, run: () => T): T => {
    if (block === undefined) return run();
    const outer = words.$shared;
    words.$shared = block;
    try {
      return run();
    } finally {
      words.$shared = outer;
    }
  };
  const direct: LuaFunction = function (this: unknown, ...args) {
    return within(blockOf(args[0]), () => method.apply(this, args));
  };
  const twin = method.twin;
  if (!twin) return direct;
  // A suspended method gives the name back, so each step sets it anew.
  return withTwin(direct, function (this: unknown, ...args) {
    const block = blockOf(args[0]);
    const running = within(block, () => twin.apply(this, args));
    const stepper: Resumable = {
      next: (answer) => within(block, () => running.next(answer)),
      throw: (thrown) => within(block, () => running.throw(thrown)),
      return: (value) => within(block, () => running.return(value)),
      [Symbol.iterator]: () => stepper,
    };
    return stepper;
  });
}
