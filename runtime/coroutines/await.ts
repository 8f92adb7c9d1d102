import { none, raise, yieldProblem, yielding, type Resumable } from "../core";
import { Failure, close, resume, runningCoroutine, suspend, type Coroutine } from "./thread";

/**
 * For `yield*` in a twin: suspends the running coroutine, whose resumer gets no values, and resumes it when `promise`
 * settles. An error that ends the coroutine after that has no resumer to go to, and becomes an unhandled rejection.
 */
export function* awaitPromise<T>(promise: PromiseLike<T> | T): Resumable<PromiseSettledResult<Awaited<T>>> {
  const thread = runningCoroutine();
  if (thread === undefined || yielding.barriers > 0) raise(yieldProblem());
  let outcome!: PromiseSettledResult<Awaited<T>>;
  thread.isAwaiting = true;
  void Promise.allSettled([promise]).then(([settled]) => {
    outcome = settled;
    wake(thread);
  });
  yield* suspend(none);
  return outcome;
}

function wake(thread: Coroutine): void {
  thread.isAwaiting = false;
  if (thread.status === "suspended" && resume(thread, none) instanceof Failure) raise(close(thread)!.value);
}
