import { call, dialect, errorValue, protection, raise, type Value } from "../core";
import { emitWarning } from "../host/warnings";
import type { Owner } from "./hooks";
import type { Finalization } from "./tracked";

export function callGcMetamethod(object: Owner): void {
  const handler = object._meta?.$__gc;
  if (typeof handler === "function" || (handler !== undefined && dialect.level === 54)) call(handler)(object);
}

/** Runs and removes the finalizers, newest first. Before Lua 5.4 an error stops them, if somebody can receive it. */
export function runFinalizers(due: Finalization[], canRaise: boolean): void {
  for (let next; (next = due.pop());) {
    const failure = attempt(next);
    if (failure === undefined) continue;
    const [value] = failure;
    const isText = typeof value === "string";
    if (dialect.level === 54) emitWarning(`error in __gc (${isText ? value : "error object is not a string"})`);
    else if (canRaise)
      raise(dialect.level === 51 ? value : `error in __gc metamethod (${isText ? value : "no message"})`);
  }
}

function attempt([object, finalizer]: Finalization): [Value] | undefined {
  const { handler } = protection;
  protection.handler = null;
  try {
    finalizer(object as never);
    return undefined;
  } catch (thrown) {
    return [errorValue(thrown)];
  } finally {
    protection.handler = handler;
  }
}
