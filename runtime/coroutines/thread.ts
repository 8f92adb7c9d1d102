// A coroutine is its function's generator twin, and the state that must change hands when it starts or stops running.
import {
  Thread,
  closing,
  dialect,
  errorValue,
  invoke,
  luaFrames,
  protection,
  yielding,
  type Closer,
  type Frame,
  type LuaFunction,
  type Results,
  type Resumable,
  type Value,
} from "../core";
import { chainAfterYield, type Chain } from "./links";

export type Status = "suspended" | "running" | "normal" | "dead";

const DEEPEST_NESTING = 197;
const TRACEBACK_FRAMES = 30;
const GENERATOR: Resumable = /* @__PURE__ */ (() => Object.getPrototypeOf(function* () {}).prototype)();

export class Coroutine extends Thread {
  status: Status = "suspended";
  /** Until it starts. */
  body: LuaFunction | undefined;
  running: Resumable | undefined = undefined;
  /** Steps `running`. */
  next: Resumable["next"] | undefined = undefined;
  chain: Chain | undefined = undefined;
  /** `protection.handler` where it was suspended. */
  handler: Value | null = noteFrames;
  closers: Closer[] = [];
  /** What ended it, until it is closed. */
  failure: Failure | undefined = undefined;
  /** Its stack when an error ended it. */
  frames: Frame[] | undefined = undefined;
  /** Only the promise that it awaits may resume it. */
  isAwaiting = false;

  constructor(body: LuaFunction | undefined) {
    super();
    this.body = body;
  }

  /** An error that escapes `step` ends the thread. The stack is searched for this name, which a minifier keeps. */
  runAsCoroutine(step: (thread: Coroutine, input: Results) => Results, input: Results): Results | Failure {
    const resumer = state.current;
    const { handler } = protection;
    const { barriers } = yielding;
    const { pending } = closing;
    if (resumer !== undefined) resumer.status = "normal";
    state.current = this;
    state.depth++;
    this.status = "running";
    protection.handler = this.handler;
    yielding.isInCoroutine = true;
    yielding.barriers = 0;
    closing.pending = this.closers;
    closing.lastHandler = noteFrames;
    try {
      return step(this, input);
    } catch (thrown) {
      this.status = "dead";
      this.running = this.chain = undefined;
      return (this.failure = new Failure(errorValue(thrown)));
    } finally {
      if (resumer !== undefined) resumer.status = "running";
      state.current = resumer;
      state.depth--;
      protection.handler = handler;
      yielding.isInCoroutine = resumer !== undefined;
      yielding.barriers = barriers;
      closing.pending = pending;
      transfer.value = undefined;
    }
  }
}

/** What `resume` gives in place of results. */
export class Failure {
  constructor(readonly value: Value) {}
}

const state = { current: undefined as Coroutine | undefined, main: undefined as Coroutine | undefined, depth: 0 };

/** Undefined in the main thread. */
export function runningCoroutine(): Coroutine | undefined {
  return state.current;
}

export function mainThread(): Coroutine {
  return (state.main ??= new Coroutine(undefined));
}

export function statusOf(thread: Coroutine): Status {
  if (thread !== state.main) return thread.status;
  return state.current === undefined ? "running" : "normal";
}

/** The message handler for errors that end a coroutine. */
function noteFrames(value: Value): Value {
  try {
    state.current!.frames = luaFrames(TRACEBACK_FRAMES);
  } catch {
    // The error is a stack overflow, and leaves no room to look.
  }
  return value;
}

/** The one iterator behind every yield, and its own result. A generator in its place would double a yield's cost. */
const transfer = {
  done: false,
  value: undefined as Results,
  isLeaving: false,
  next(answer: Results): unknown {
    transfer.done = !transfer.isLeaving;
    transfer.isLeaving = false;
    if (transfer.done) transfer.value = answer;
    return transfer;
  },
  throw(thrown: unknown): never {
    throw thrown;
  },
  [Symbol.iterator](): unknown {
    return transfer;
  },
};

/** For `yield*`, at once: hands `results` to the resumer, and gives what the next `resume` passes. */
export function suspend(results: Results): Resumable {
  transfer.value = results;
  transfer.isLeaving = true;
  return transfer as never;
}

function refusal(thread: Coroutine): string {
  const status = statusOf(thread);
  if (status === "suspended")
    return thread.isAwaiting ? "cannot resume a coroutine that awaits a promise" : "C stack overflow";
  if (status === "dead" || dialect.version === "5.1") return `cannot resume ${status} coroutine`;
  return `cannot resume ${dialect.version === "jit" ? "running" : "non-suspended"} coroutine`;
}

function start(thread: Coroutine, input: Results): Resumable {
  const body = thread.body;
  thread.body = undefined;
  const running = Array.isArray(input) ? invoke(body, ...input) : invoke(body, input as Value);
  // Each closure's generators have a hidden class of their own, so looking `next` up on one misses V8's caches.
  thread.next = Object.prototype.isPrototypeOf.call(GENERATOR, running) ? GENERATOR.next : running.next;
  return (thread.running = running);
}

function advance(thread: Coroutine, input: Results): Results {
  const { chain } = thread;
  const running = thread.running ?? start(thread, input);
  const { done, value } = chain === undefined ? thread.next!.call(running, input) : chain.resumeFromLink(input);
  if (done) {
    thread.status = "dead";
    thread.running = thread.chain = undefined;
  } else {
    thread.status = "suspended";
    thread.handler = protection.handler;
    thread.chain = chainAfterYield(chain, running);
  }
  return value as Results;
}

/** What the coroutine yields or returns next. */
export function resume(thread: Coroutine, input: Results): Results | Failure {
  const isTooDeep = state.depth >= DEEPEST_NESTING && dialect.version !== "jit";
  if (thread.status !== "suspended" || thread === state.main || thread.isAwaiting || isTooDeep) {
    return new Failure(refusal(thread));
  }
  return thread.runAsCoroutine(advance, input);
}

function closeLast(thread: Coroutine): Results {
  thread.closers.pop()!.closeWith(thread.failure?.value);
  return undefined;
}

/** Ends a suspended or dead coroutine and closes its variables. Gives the error that ended it or that they raised. */
export function close(thread: Coroutine): Failure | undefined {
  thread.body = thread.running = thread.chain = thread.frames = undefined;
  thread.handler = null;
  while (thread.closers.length > 0) {
    if (state.depth >= DEEPEST_NESTING) return new Failure("C stack overflow");
    thread.runAsCoroutine(closeLast, undefined);
  }
  const { failure } = thread;
  thread.status = "dead";
  thread.failure = undefined;
  return failure;
}
