import { luaFrames, type Frame, type Value } from "../../core";
import { Coroutine, mainThread, runningCoroutine } from "../../coroutines/thread";
import { OUTERMOST_FRAME } from "../../modules/traceback";

export interface ThreadArguments {
  /** Undefined for the running thread. */
  thread: Coroutine | undefined;
  rest: Value[];
  /** The position of the first of `rest` among the arguments. */
  first: number;
}

/** Several functions of `debug` take a thread as an optional first argument. */
export function splitThread(args: Value[]): ThreadArguments {
  const [thread] = args;
  if (!(thread instanceof Coroutine)) return { thread: undefined, rest: args, first: 1 };
  const isRunning = thread === (runningCoroutine() ?? mainThread());
  return { thread: isRunning ? undefined : thread, rest: args.slice(1), first: 2 };
}

/** At least `count` frames if there are as many. Level 0 of the running thread is the library function that asks. */
export function framesOfThread(thread: Coroutine | undefined, count: number): Frame[] {
  if (thread) return thread.frames ?? (thread.status === "suspended" && thread.running ? [{ name: "yield" }] : []);
  const frames = luaFrames(count);
  return runningCoroutine() === undefined ? [...frames, OUTERMOST_FRAME] : frames;
}
