// Coroutines are not told apart: whatever is passed into one may come out of any yield, and the other way round.
import { BOOLEAN, NIL, OPAQUE } from "../../standard/kinds";
import type { Call } from "../values/call";
import { YIELDS } from "../values/graph";
import { Repeated, Rest, Written } from "../values/lists";
import { Thing } from "../values/thing";
import type { World } from "../world";
import { Builtin, giveAny, type Behaviour } from "./builtin";

class Thread extends Thing {
  override get kind(): number {
    return OPAQUE;
  }
}

export function coroutineBehaviours(world: World): Record<string, Behaviour> {
  const threads = world.cell();
  const [resumed, yielded] = [world.cell(), world.cell()];
  const start = (call: Call): void => {
    const { results, vertex } = call.relay(call.args.at(0), new Repeated(world, resumed), 0);
    world.resuming.link(vertex, YIELDS);
    results.observe();
    results.all().listen(yielded);
  };
  const resumer = new Builtin(world, (call) => {
    call.args.all().listen(resumed);
    giveAny(call, yielded);
  });
  threads.add(new Thread());

  return {
    "coroutine.create": (call) => (start(call), call.gives(threads)),
    "coroutine.wrap": (call) => (start(call), call.gives(world.only(resumer))),
    "coroutine.resume"(call) {
      new Rest(world, call.args, 1).all().listen(resumed);
      call.results.include(new Written(world, [world.constant(BOOLEAN)], new Repeated(world, yielded)));
      call.gives(world.constant(BOOLEAN), world.errors);
    },
    "coroutine.yield"(call) {
      call.vertex.link(world.yielding, YIELDS);
      call.args.all().listen(yielded);
      giveAny(call, resumed);
    },
    // Only its twin can tell that the caller is able to yield.
    "coroutine.isyieldable"(call) {
      call.vertex.link(world.yielding, YIELDS);
      call.gives(world.constant(BOOLEAN));
    },
    "coroutine.running": (call) => (call.gives(threads, world.constant(BOOLEAN)), call.gives(world.constant(NIL))),
    "coroutine.close": (call) => (
      call.gives(world.constant(BOOLEAN), world.errors),
      call.gives(world.constant(BOOLEAN))
    ),
  };
}
