// The JavaScript engine's own stack.

export interface EngineFrame {
  file: string;
  line: number;
  column: number;
  name: string;
}

/** Innermost first, starting with this function's own frame. Empty if the engine will not tell. */
export function captureFrames(limit: number): EngineFrame[] {
  const { prepareStackTrace, stackTraceLimit } = Error;
  try {
    Error.stackTraceLimit = limit;
    // V8's frames, unlike its text, are not rewritten by source maps.
    Error.prepareStackTrace = (_, callSites) => callSites;
    return framesOf(new Error().stack);
  } catch (thrown) {
    if (thrown instanceof TypeError) return [];
    throw thrown;
  } finally {
    Reflect.set(Error, "stackTraceLimit", stackTraceLimit);
    Reflect.set(Error, "prepareStackTrace", prepareStackTrace);
    if (stackTraceLimit === undefined) Reflect.deleteProperty(Error, "stackTraceLimit");
    if (prepareStackTrace === undefined) Reflect.deleteProperty(Error, "prepareStackTrace");
  }
}

export function framesOf(stack: string | NodeJS.CallSite[] | undefined): EngineFrame[] {
  if (typeof stack === "string") return stack.split("\n").flatMap(parseFrame);
  return (stack ?? []).map((site) => ({
    file: site.getScriptNameOrSourceURL() ?? "",
    line: site.getLineNumber() ?? 0,
    column: site.getColumnNumber() ?? 0,
    name: site.getFunctionName() ?? "",
  }));
}

function parseFrame(text: string): EngineFrame[] {
  const match = /^(?:\s+at (?:(.*?) \()?|(.*?)@)(.*):(\d+):(\d+)\)?$/.exec(text);
  return match ? [{ name: match[1] ?? match[2] ?? "", file: match[3], line: +match[4], column: +match[5] }] : [];
}
