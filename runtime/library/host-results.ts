// How `io` and `os` report what the host did.
import { dialect, type Results, type Value } from "../core";
import type { ExitStatus } from "../host/host";
import { describeFailure } from "../host/system-error";

/** nil, the message and the error number. Anything but a failure of the host is thrown on. */
export function failureResults(error: unknown, subject?: string): Value[] {
  const { errno, text } = describeFailure(error);
  return [undefined, subject === undefined ? text : `${subject}: ${text}`, errno];
}

export function attempt(action: () => Results, subject?: string): Results {
  try {
    return action();
  } catch (error) {
    return failureResults(error, subject);
  }
}

export function statusResults({ kind, code }: ExitStatus): Results {
  if (dialect.level === 51) return kind === "exit" ? code << 8 : code;
  return [kind === "exit" && code === 0 ? true : undefined, kind, code];
}
