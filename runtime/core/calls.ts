import { callError } from "./errors";
import { metatableOf } from "./metatables";
import { one, truthy, type LuaFunction, type Results, type Table, type Value } from "./values";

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
    if (handler === undefined) callError(callee, args);
    if (handlers === MOST_CALL_HANDLERS) throw new RangeError("Maximum call stack size exceeded");
    args.unshift(callee);
    callee = handler;
  }
  return callee;
}

/**
 * Returned in place of results by a tail call on its way back to the start of its chain. Only code that passed a depth
 * as `this` can receive it, and makes the call before anything else runs.
 */
export const pendingCall = { callee: undefined as Value, args: [] as Value[] };

export function isPending(results: Results): boolean {
  return results === (pendingCall as unknown);
}

/**
 * `return callee(...args)` in bounded stack. `depth` is the caller's `this`: a number when the caller was
 * itself tail-called from here.
 */
export function tailCall(depth: unknown, callee: Value, ...args: Value[]): Results {
  if (typeof callee !== "function") return tailCallObject(depth, callee, ...args);
  if (isDepth(depth)) return canDeepen(depth) ? callee.call(depth + 1, ...args) : bounce(callee, ...args);
  const results = callee.call(1, ...args);
  return isPending(results) ? finishChain() : results;
}

/** A bundle may not be strict code, where a number arrives in `this` as an object. */
export function isDepth(receiver: unknown): receiver is number {
  return typeof receiver === "number" || (receiver !== undefined && receiver instanceof Number);
}

export function canDeepen(depth: number): boolean {
  return depth < LONGEST_CHAIN;
}

function tailCallObject(depth: unknown, callee: Value, ...args: Value[]): Results {
  return tailCall(depth, resolveCallee(callee, args), ...args);
}

function finishChain(): Results {
  for (;;) {
    const results = (pendingCall.callee as LuaFunction).apply(1, pendingCall.args);
    if (!isPending(results)) return results;
  }
}

/** A tail call from a class's method, whose `this` is taken. The method's adapter makes the call. */
export function bounce(callee: Value, ...args: Value[]): Results {
  pendingCall.callee = typeof callee === "function" ? callee : resolveCallee(callee, args);
  pendingCall.args = args;
  return pendingCall as never;
}

// `callee(…, g())`. Spreading would allocate even when `g` has one result, as it nearly always has.

export function pass0(callee: LuaFunction, last: Results): Results {
  return Array.isArray(last) ? callee(...last) : callee(last as Value);
}

/** `pass0` where the callee is known to be Lua's `assert`, which would only copy the results of a success. */
export function assertAll(assert: LuaFunction, last: Results): Results {
  if (!Array.isArray(last) || last.length === 0 || !truthy(last[0])) return pass0(assert, last);
  return last.length > 1 ? last : last[0];
}

export function pass1(callee: LuaFunction, a: Value, last: Results): Results {
  return Array.isArray(last) ? callee(a, ...last) : callee(a, last as Value);
}

export function pass2(callee: LuaFunction, a: Value, b: Value, last: Results): Results {
  return Array.isArray(last) ? callee(a, b, ...last) : callee(a, b, last as Value);
}

/** Lua's `select`, once the base library has set it. */
export const standardSelect: { function: Value } = { function: undefined };

/** A call spelled `select(selector, …)`, which need not put all the values on the stack. */
export function selectFrom(callee: Value, selector: Value, values: readonly Value[]): Results {
  if (callee === standardSelect.function && callee !== undefined) {
    if (selector === "#") return values.length;
    if (typeof selector === "number" && (selector | 0) === selector && selector > 0) return values.slice(selector - 1);
  }
  return call(callee)(selector, ...values);
}

/** The first result of `selectFrom`, without copying the rest. */
export function selectOne(callee: Value, selector: Value, values: readonly Value[]): Value {
  const isPosition = typeof selector === "number" && (selector | 0) === selector && selector > 0;
  return isPosition && callee === standardSelect.function && callee !== undefined
    ? values[selector - 1]
    : one(selectFrom(callee, selector, values));
}
