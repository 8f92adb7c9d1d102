// A resume passes through every `yield*` between a coroutine's body and its `yield`. So now and then a call gets a link,
// and once a yield has come out through that, the coroutine is resumed from there, without waking its callers.
import { hiddenFrames, yielding, type Results, type Resumable } from "../core";
import { activeFunctions } from "../core/activations";
import { captureStack, framesIn, type EngineFrame } from "../core/engine-stack";

type Step = IteratorResult<unknown, Results>;

/** The gaps vary, so that no pattern of calls keeps all links off the path that stays. */
const GAP_BITS = { shallow: 6, deep: 3 };
const SHORTEST_GAP = 2;
/** Under this many links, calls count as deep. */
const DEEP_NESTING = 2;
/** About 400,000 calls. */
const MOST_LINKS = 60_000;
const FEWEST_PROBED_FRAMES = 256;
/** In arguments, which is the cheap way to ask for room on the stack. */
const ROOM_TO_PROBE = 10_000;

const PROBE = {};
const state = { seed: 1, nesting: 0, probeLimit: 0, probed: undefined as Error | undefined };
/** The links that the yield now under way has come through, innermost first. */
const passed: Link[] = [];
/** The coroutines that are running from a link, outermost first. */
const resumed: Chain[] = [];

/** Stands between a `yield*` and the call that it waits for. */
class Link {
  /** Set when the call has ended without its caller. */
  ending: Step | { thrown: unknown } | undefined = undefined;
  /** Only speed depends on this, so an error may leave it too high. */
  readonly nesting = state.nesting + 1;

  constructor(readonly running: Resumable) {}

  [Symbol.iterator](): this {
    return this;
  }

  next(answer: unknown): Step {
    const { ending } = this;
    if (ending !== undefined) {
      if ("thrown" in ending) throw ending.thrown;
      return ending;
    }
    if (answer === PROBE) {
      state.probed = captureStack(state.probeLimit);
      return { done: false, value: undefined };
    }
    state.nesting = this.nesting;
    const step = this.running.next(answer);
    state.nesting = this.nesting - 1;
    if (!step.done) passed.push(this);
    return step;
  }
}

function link(running: Resumable): Resumable {
  state.seed = (Math.imul(state.seed, 1664525) + 1013904223) | 0;
  const bits = state.nesting < DEEP_NESTING ? GAP_BITS.shallow : GAP_BITS.deep;
  yielding.untilLink = SHORTEST_GAP + (state.seed >>> -bits);
  // A tracked function, like the other wrappers, has work to do at each resume.
  if (yielding.barriers > 0 || yielding.hasWrappers || activeFunctions.length > 0) return running;
  if (resumed.length > 0 && resumed[resumed.length - 1].links.length > MOST_LINKS)
    throw new RangeError("Maximum call stack size exceeded");
  return new Link(running) as never;
}

/** A suspended coroutine's calls. The stack is searched for the names of these methods, which a minifier keeps. */
export class Chain {
  /** Outermost first. */
  readonly links: Link[] = [];

  constructor(private readonly body: Resumable) {}

  resumeFromLink(input: Results): Step {
    const { links } = this;
    resumed.push(this);
    try {
      for (; links.length > 0; links.pop()) {
        const innermost = links[links.length - 1];
        state.nesting = links.length;
        try {
          const step = innermost.running.next(input);
          if (!step.done) return step;
          innermost.ending = { done: true, value: step.value };
        } catch (thrown) {
          innermost.ending = { thrown };
        }
      }
      return this.body.next(input);
    } finally {
      resumed.pop();
    }
  }

  /** The frames that wait for a link. Waking them with `PROBE` runs none of their code. */
  probeCallers(position: number): EngineFrame[] {
    // An overflow among them would end them.
    Reflect.apply(() => {}, undefined, new Array(ROOM_TO_PROBE));
    for (state.probeLimit = FEWEST_PROBED_FRAMES; ; state.probeLimit *= 4) {
      (position === 0 ? this.body : this.links[position - 1].running).next(PROBE);
      const frames = framesIn(state.probed!);
      state.probed = undefined;
      const end = frames.findIndex(({ name }) => name.endsWith("probeCallers"));
      if (end >= 0) return frames.slice(0, end);
      if (frames.length < state.probeLimit / 2) return frames;
    }
  }
}

/** After a yield: the chain to resume next time, if there is need of one. */
export function chainAfterYield(chain: Chain | undefined, body: Resumable): Chain | undefined {
  state.nesting = 0;
  while (passed.length > 0) (chain ??= new Chain(body)).links.push(passed.pop()!);
  return chain !== undefined && chain.links.length > 0 ? chain : undefined;
}

function* withCallers(frames: EngineFrame[]): Iterable<EngineFrame> {
  let left = resumed.length;
  for (const frame of frames) {
    yield frame;
    const chain = frame.name.endsWith("resumeFromLink") ? resumed[--left] : undefined;
    for (let position = chain?.links.length ?? 0; position-- > 0;) yield* chain!.probeCallers(position);
  }
}

export function openLinks(): void {
  yielding.link = link;
  hiddenFrames.restore = withCallers;
}
