import { callError } from "./errors";
import { metatableOf } from "./metatables";
import type { LuaFunction, Results, Table, Value } from "./values";

const LONGEST_CHAIN = 100;
const MOST_CALL_HANDLERS = 200_000;

/** What to call for `callee`. One that cannot be called raises only then, after its arguments are evaluated. */
export function call(callee: Value): LuaFunction {
  return typeof callee === "function" ? callee : throughMetatable(callee);
}

function throughMetatable(callee: Value): LuaFunction {
  return (callee as Table | undefined)?._invoke ?? ((...args) => resolveCallee(callee, args)(...args));
}

/** The function behind `callee`. Each `__call` on the way adds its operand to the front of `args`. */
export function resolveCallee(callee: Value, args: Value[]): LuaFunction {
  for (let handlers = 0; typeof callee !== "function"; handlers++) {
    const prepared = (callee as Table | undefined)?._invoke;
    if (prepared !== undefined) return prepared;
    const handler = metatableOf(callee)?.$__call;
    if (handler === undefined) callError(callee);
    if (handlers === MOST_CALL_HANDLERS) throw new RangeError("Maximum call stack size exceeded");
    args.unshift(callee);
    callee = handler;
  }
  return callee;
}

/** A tail call on its way back to the start of its chain. Only code that passed a depth as `this` can receive one. */
export class PendingCall {
  constructor(
    readonly callee: Value,
    readonly args: Value[],
  ) {}
}

/**
 * `return callee(...args)` in bounded stack. `depth` is the caller's `this`: a number when the caller was
 * itself tail-called from here.
 */
export function tailCall(depth: unknown, callee: Value, ...args: Value[]): Results {
  if (typeof callee !== "function") return tailCallObject(depth, callee, args);
  if (typeof depth === "number") return canDeepen(depth) ? callee.call(depth + 1, ...args) : bounce(callee, ...args);
  const results = callee.call(1, ...args);
  return results instanceof PendingCall ? finishChain(results) : results;
}

export function canDeepen(depth: number): boolean {
  return depth < LONGEST_CHAIN;
}

function tailCallObject(depth: unknown, callee: Value, args: Value[]): Results {
  return tailCall(depth, resolveCallee(callee, args), ...args);
}

function finishChain(pending: PendingCall): Results {
  for (;;) {
    const results = resolveCallee(pending.callee, pending.args).apply(1, pending.args);
    if (!(results instanceof PendingCall)) return results;
    pending = results;
  }
}

/** A tail call from a class's method, whose `this` is taken. The method's adapter makes the call. */
export function bounce(callee: Value, ...args: Value[]): Results {
  return new PendingCall(typeof callee === "function" ? callee : resolveCallee(callee, args), args) as never;
}
