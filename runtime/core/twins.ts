// Calls that may yield. A function's twin is the same function as a generator.
import { bounce, canDeepen, isDepth, isPending, pendingCall, resolveCallee, tailCall } from "./calls";
import { dialect } from "./dialect";
import { errorFor } from "./errors";
import { deferral } from "./metatables";
import { one, truthy, type LuaFunction, type Results, type Resumable, type Twin, type Value } from "./values";

/** The coroutine library keeps `isInCoroutine` up to date, and saves `barriers` when it switches. */
export const yielding = {
  isInCoroutine: false,
  barriers: 0,
  /** After this many calls, one goes through `link`, which `coroutines/links.ts` explains. */
  untilLink: 1,
  link: (running: Resumable): Resumable => running,
  /** Some twins are wrapped in code that must see each resume. */
  hasWrappers: false,
};

/** A build that cannot yield writes `false` in place of each reading of this, so that a minifier drops the twins. */
export const twins = { areUsed: true };

export function withTwin(direct: LuaFunction, twin: Twin): LuaFunction {
  direct.twin = twin;
  return direct;
}

/** A function that was compiled as a generator alone. */
export function fromTwin(twin: Twin): LuaFunction {
  const direct: LuaFunction & { isTwinOnly?: true } = withTwin(function (this: unknown, ...args) {
    return runToEnd(twin.apply(this, args));
  }, twin);
  direct.isTwinOnly = true;
  return direct;
}

/** A coroutine's body, whose twin takes the values that it captures before its arguments. */
export function closeOver(twin: Twin, ...captured: Value[]): LuaFunction {
  return fromTwin((...args) => twin(...captured, ...args));
}

/** Where nothing can yield, a function's direct form does the same, and faster. */
function twinToCall(callee: LuaFunction): Twin | undefined {
  return yielding.barriers === 0 || "isTwinOnly" in callee ? callee.twin : undefined;
}

/** Why a yield cannot happen here. */
export function yieldProblem(): string {
  if (dialect.version === "5.1") return "attempt to yield across metamethod/C-call boundary";
  if (dialect.version === "jit") return "attempt to yield across C-call boundary";
  return yielding.isInCoroutine
    ? "attempt to yield across a C-call boundary"
    : "attempt to yield from outside a coroutine";
}

/** Runs a twin for a caller that cannot be suspended. */
export function runToEnd<T>(running: Resumable<T>): T {
  yielding.barriers++;
  try {
    let step = running.next();
    while (!step.done) step = running.throw(errorFor(yieldProblem()));
    return step.value;
  } finally {
    yielding.barriers--;
  }
}

/** An iterator that has already returned, and is its own result. `yield*` reads it before anything else runs. */
const outcome = {
  done: true,
  value: undefined as unknown,
  next(): unknown {
    return outcome;
  },
  [Symbol.iterator](): unknown {
    return outcome;
  },
};

/** For `yield*`, at once, without the cost of a generator. */
export function finished<T>(value: T): Resumable<T> {
  outcome.value = value;
  return outcome as never;
}

/** Lets go of the last value that passed through `finished`. */
export function forgetOutcome(): void {
  outcome.value = deferral.handler = pendingCall.callee = undefined;
  deferral.operands = pendingCall.args = [];
}

/** `yield* invoke(callee, …)` is a call that may yield. */
export function invoke(callee: Value, ...args: Value[]): Resumable {
  if (typeof callee !== "function") return invokeObject(callee, ...args);
  const twin = twinToCall(callee);
  if (twin === undefined) return finished(callee(...args));
  const running = twin(...args);
  if (yielding.untilLink === 0) return yielding.link(running);
  yielding.untilLink--;
  return running;
}

function invokeObject(callee: Value, ...args: Value[]): Resumable {
  return invoke(resolveCallee(callee, args), ...args);
}

/** `tailCall` for a twin. */
export function tailInvoke(depth: unknown, callee: Value, ...args: Value[]): Resumable {
  const target = resolveCallee(callee, args);
  const twin = twinToCall(target);
  if (twin === undefined) return finished(tailCall(depth, target, ...args));
  if (!isDepth(depth)) return runChain(target, args);
  return canDeepen(depth) ? twin.apply(depth + 1, args) : finished(bounce(target, ...args));
}

function* runChain(target: LuaFunction, args: Value[]): Resumable {
  for (;;) {
    const twin = twinToCall(target);
    const results: Results = twin ? yield* twin.apply(1, args) : target.apply(1, args);
    if (!isPending(results)) return results;
    target = resolveCallee(pendingCall.callee, (args = pendingCall.args));
  }
}

/** `yield* operate(add, a, b)` is an operation whose metamethod may yield. */
export function operate(
  operation: (a: Value, b: never, c: Value) => Value | void,
  a: Value,
  b?: Value,
  c?: Value,
): Resumable<Value> {
  let result;
  deferral.handler = undefined;
  deferral.isWanted = true;
  try {
    result = operation(a, b as never, c) as Value;
  } finally {
    deferral.isWanted = false;
  }
  return deferral.handler === undefined
    ? finished(result)
    : finishOperation(deferral.handler, deferral.operands, result);
}

/** A comparison that deferred its metamethod answered as if that gave nil, so `true` means it negates. */
function* finishOperation(handler: Value, operands: Value[], placeholder: Value): Resumable<Value> {
  const value = one(yield* invoke(handler, ...operands));
  return typeof placeholder === "boolean" ? truthy(value) !== placeholder : value;
}
