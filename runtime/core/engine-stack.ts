// The JavaScript engine's own stack.

export interface EngineFrame {
  file: string;
  line: number;
  column: number;
  name: string;
}

export type Callee = (...args: never[]) => unknown;

/** Most frames are the runtime's own, or lie beyond the one that is wanted, so each part waits until it is read. */
class SiteFrame implements EngineFrame {
  constructor(private readonly site: NodeJS.CallSite) {}

  get file(): string {
    return this.site.getScriptNameOrSourceURL() ?? "";
  }

  get line(): number {
    return this.site.getLineNumber() ?? 0;
  }

  get column(): number {
    return this.site.getColumnNumber() ?? 0;
  }

  get name(): string {
    return this.site.getFunctionName() ?? "";
  }
}

/** Runs `action` with one of `Error`'s settings changed, if the host lets it be changed. */
function withSetting<T>(name: "stackTraceLimit" | "prepareStackTrace", value: unknown, action: () => T): T {
  const before = Error[name];
  Reflect.set(Error, name, value);
  try {
    return action();
  } finally {
    // Deleting a setting that was absent would reset V8's caches for every error, at more than a capture's cost.
    Reflect.set(Error, name, before);
  }
}

/** How many frames of its own `captureStack` puts before that of its caller. */
export const CAPTURING_FRAMES = 3;

/** The engine does not work out the positions until they are read. */
export function captureStack(limit: number): Error {
  return withSetting("stackTraceLimit", CAPTURING_FRAMES + limit, () => new Error());
}

/** Innermost first, starting with the function that captured them. Empty if the engine will not tell. */
export function framesIn(captured: Error): EngineFrame[] {
  return framesOf(rawStack(captured)).slice(CAPTURING_FRAMES);
}

/** V8's frames, unlike its text, are not rewritten by source maps. */
function rawStack(captured: { stack?: string }): string | NodeJS.CallSite[] | undefined {
  return withSetting(
    "prepareStackTrace",
    (_: Error, callSites: unknown) => callSites,
    () => captured.stack,
  );
}

/** The `limit` frames beyond the running call of `callee`. Far cheaper than `captureStack`, where the engine has it. */
export function framesBeyond(callee: Callee, limit: number): EngineFrame[] {
  const holder: { stack?: string } = {};
  // Not through `withSetting`: the frames that are skipped cost as much as those that are kept.
  const before = Error.stackTraceLimit;
  Reflect.set(Error, "stackTraceLimit", limit);
  try {
    Error.captureStackTrace?.(holder, callee);
  } finally {
    Reflect.set(Error, "stackTraceLimit", before);
  }
  return framesOf(rawStack(holder));
}

export function framesOf(stack: string | NodeJS.CallSite[] | undefined): EngineFrame[] {
  if (typeof stack === "string") return stack.split("\n").flatMap(parseFrame);
  return (stack ?? []).map((site) => new SiteFrame(site));
}

function parseFrame(text: string): EngineFrame[] {
  const match = /^(?:\s+at (?:(.*?) \()?|(.*?)@)(.*):(\d+):(\d+)\)?$/.exec(text);
  return match ? [{ name: match[1] ?? match[2] ?? "", file: match[3], line: +match[4], column: +match[5] }] : [];
}
