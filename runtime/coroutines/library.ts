import {
  argumentError,
  checkFunction,
  dialect,
  fail,
  finished,
  isNumber,
  none,
  raise,
  toText,
  typeError,
  yieldProblem,
  yielding,
  type LuaFunction,
  type Results,
  type Table,
  type Value,
} from "../core";
import { defineLibrary, isFirstOpening } from "../modules/loaded";
import { openLinks } from "./links";
import { Coroutine, Failure, close, mainThread, resume, runningCoroutine, statusOf, suspend } from "./thread";

const RESUMED: readonly Value[] = [true];

function checkThread(value: Value, name: string, count: number): Coroutine {
  if (value instanceof Coroutine) return value;
  if (dialect.level === 54) typeError(value, 1, name, count, "thread");
  argumentError(1, name, `${dialect.level === 53 ? "thread" : "coroutine"} expected`);
}

function create(body: Value, name: string, count: number): Coroutine {
  if (dialect.version === "5.1" && typeof body !== "function") argumentError(1, name, "Lua function expected");
  return new Coroutine(checkFunction(body, 1, name, count));
}

/** A loop, because spreading after a first element takes V8's slow path. */
function succeeded(results: readonly Value[]): Value[] {
  const values = new Array<Value>(results.length + 1);
  values[0] = true;
  for (let i = 0; i < results.length; i++) values[i + 1] = results[i];
  return values;
}

/** With one value or none, V8 need not make the array. */
function asResults(args: Value[]): Results {
  return args.length === 1 ? args[0] : args.length === 0 ? none : args;
}

function wrap(thread: Coroutine): LuaFunction {
  return {
    $wrap(...args: Value[]): Results {
      const results = resume(thread, asResults(args));
      return results instanceof Failure ? propagate(thread, results) : results;
    },
  }.$wrap;
}

function propagate(thread: Coroutine, failure: Failure): never {
  const { value } = (thread.failure && close(thread)) ?? failure;
  const hasPosition = typeof value === "string" || (isNumber(value) && dialect.level < 53 && dialect.version !== "jit");
  return hasPosition ? fail(toText(value)!) : raise(value);
}

/** `canYield` is what the answer is for the running coroutine. */
function isYieldable(args: Value[], canYield: boolean): boolean {
  const current = runningCoroutine() ?? mainThread();
  const thread = args.length > 0 && dialect.level === 54 ? checkThread(args[0], "isyieldable", 1) : current;
  return thread !== mainThread() && (thread !== current || canYield);
}

function library(): Table {
  const functions: Record<`$${string}`, LuaFunction> = {
    $create(body) {
      return create(body, "create", arguments.length);
    },
    $wrap(body) {
      return wrap(create(body, "wrap", arguments.length));
    },
    $resume(thread, ...args) {
      const results = resume(checkThread(thread, "resume", arguments.length), asResults(args));
      if (Array.isArray(results)) return results.length === 0 ? RESUMED : succeeded(results);
      return results instanceof Failure ? [false, results.value] : [true, results as Value];
    },
    // A caller that can be suspended calls the twin instead.
    $yield() {
      return dialect.version === "jit" ? fail(yieldProblem()) : raise(yieldProblem());
    },
    $status(thread) {
      return statusOf(checkThread(thread, "status", arguments.length));
    },
    $running() {
      const current = runningCoroutine();
      return dialect.level === 51 ? current : [current ?? mainThread(), current === undefined];
    },
    $isyieldable(...args) {
      return isYieldable(args, false);
    },
    $close(value) {
      const thread = checkThread(value, "close", arguments.length);
      const status = statusOf(thread);
      if (status === "running" || status === "normal") fail(`cannot close a ${status} coroutine`);
      const failure = close(thread);
      return failure === undefined || [false, failure.value];
    },
  };
  functions.$yield.twin = (...args) => suspend(asResults(args));
  functions.$isyieldable.twin = (...args) => finished(isYieldable(args, yielding.barriers === 0));
  if (dialect.level < 54) delete functions.$close;
  if (dialect.level < 53 && dialect.version !== "jit") delete functions.$isyieldable;
  return functions;
}

export function openCoroutine(): void {
  if (!isFirstOpening(openCoroutine)) return;
  openLinks();
  defineLibrary("coroutine", library());
}
