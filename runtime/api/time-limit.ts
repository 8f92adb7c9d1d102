// Under `--allow-scripts` every function and loop of the program calls `tick`, so that a script can be stopped.
import { foreignErrors } from "../core";
import { toLua } from "../border/convert";

const TICKS_PER_READING = 32;

const clock = { deadline: Infinity, ticks: 0, expiry: undefined as Error | undefined, describe: () => "" };

export function tick(): void {
  if (clock.deadline !== Infinity && --clock.ticks < 0) readClock();
}

/** Once the time is up every tick throws, so the script ends even if JavaScript on its way catches the error. */
function readClock(): void {
  if (performance.now() < clock.deadline) return void (clock.ticks = TICKS_PER_READING);
  clock.expiry ??= Object.assign(new Error(clock.describe()), { name: "TimeoutError" });
  // Whatever catches errors in Lua converts them first, so none of those catches this one.
  foreignErrors.toLua = rethrow;
  throw clock.expiry;
}

function rethrow(thrown: unknown): never {
  throw thrown;
}

export function withTimeLimit<T>(milliseconds: number, name: string, action: () => T): T {
  const deadline = performance.now() + milliseconds;
  // A script that a script has started stays under the earlier limit.
  if (deadline >= clock.deadline) return action();
  const outer = { ...clock };
  Object.assign(clock, { deadline, expiry: undefined, describe: () => `${name} ran for more than ${milliseconds} ms` });
  try {
    const result = action();
    if (clock.expiry) throw clock.expiry;
    return result;
  } catch (thrown) {
    throw clock.expiry ?? thrown;
  } finally {
    Object.assign(clock, outer);
    foreignErrors.toLua = toLua;
  }
}
