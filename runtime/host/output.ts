import { shutDown } from "./exit";
import { errorCode, nodeModule, toBuffer, writeFully } from "./node";

const BUFFER_SIZE = 32768;
/** A line is written at once after this long a silence, so the progress of a slow program shows in a pipe. */
const PATIENCE_MILLISECONDS = 25;
/** What a shell reports for a process that SIGPIPE ended, which is how Lua ends. */
const BROKEN_PIPE_STATUS = 141;

type Sink = (bytes: string) => void;
type Sinks = { output: Sink; error: Sink; isTerminal: boolean };

let pending = "";
let lastWriteTime = 0;
/** Whether what is pending can wait for more. A console takes each line apart, so only Node's descriptors have this. */
let canWait: ((bytes: string, endsLine: boolean) => boolean) | undefined;
let isBuffering = false;
let ownsProcess = false;
/** Whether JavaScript may have written through `process.stdout`, which queues what a full pipe refuses. */
let isShared = false;
let sinks: Sinks | undefined;
let createSinks = consoleSinks;

/** A console takes whole lines of text. */
function consoleSink(log: (line: string) => void): Sink {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  let partial = "";
  const logPartial = (): void => {
    if (partial) log(partial);
    partial = "";
  };
  return (bytes) => {
    const codes = Uint8Array.from(bytes, (byte) => byte.charCodeAt(0));
    const lines = (partial + decoder.decode(codes, { stream: true })).split("\n");
    partial = lines.pop()!;
    for (const line of lines) log(line);
    if (partial) queueMicrotask(logPartial);
  };
}

function isDevice(descriptor: number): boolean {
  return nodeModule("fs")!.fstatSync(descriptor).isCharacterDevice();
}

function exitAtOnce(process: NodeJS.Process): never {
  pending = "";
  ownsProcess = false;
  shutDown(false);
  process.exit(BROKEN_PIPE_STATUS);
}

function nodeSink(process: NodeJS.Process, descriptor: number, name: "stdout" | "stderr"): Sink {
  // A Windows console would read raw bytes in its legacy code page.
  const needsStream = process.platform === "win32" && isDevice(descriptor);
  return (bytes) => {
    // The stream is slow to set up, so it stays untouched while Lua is alone.
    if (needsStream || ((isShared || !ownsProcess) && process[name].writableLength > 0)) {
      process[name].write(toBuffer(bytes));
      return;
    }
    try {
      writeFully(descriptor, bytes);
    } catch (error) {
      const isClosed = ["EPIPE", "ECONNRESET", "ENOTCONN", "EOF"].includes(errorCode(error)!);
      if (isClosed && ownsProcess) exitAtOnce(process);
      throw error;
    }
  };
}

function consoleSinks(): Sinks {
  return {
    output: consoleSink((line) => console.log(line)),
    error: consoleSink((line) => console.error(line)),
    isTerminal: false,
  };
}

/** Sends output to Node's descriptors, byte for byte, rather than to the console. */
export function writeToProcess(process: NodeJS.Process): void {
  createSinks = () => ({
    output: nodeSink(process, 1, "stdout"),
    error: nodeSink(process, 2, "stderr"),
    isTerminal: isDevice(1),
  });
  canWait = (bytes, endsLine) =>
    !((sinks ?? openSinks()).isTerminal && bytes.includes("\n")) &&
    pending.length < BUFFER_SIZE &&
    !(endsLine && Date.now() - lastWriteTime > PATIENCE_MILLISECONDS);
}

/** Gives each line of standard output to the host instead. */
export function printThrough(log: (line: string) => void): void {
  sinks = { ...createSinks(), output: consoleSink(log), isTerminal: true };
}

function openSinks(): Sinks {
  return (sinks = createSinks());
}

/** Writes what is buffered, and throws the host's error when that fails. */
export function drainOutput(): void {
  if (pending === "") return;
  // Cleared only afterwards: a stack overflow on the way to the write must not lose the bytes.
  try {
    (sinks ?? openSinks()).output(pending);
  } catch (error) {
    if (errorCode(error)) pending = "";
    throw error;
  }
  pending = "";
  lastWriteTime = Date.now();
}

/** Like `print`, goes on when output cannot be written. */
export function settleOutput(): void {
  try {
    drainOutput();
  } catch (error) {
    if (!errorCode(error)) throw error;
  }
}

/** To be called before JavaScript runs, so that its output comes after Lua's. */
export function flushOutput(): void {
  isShared = true;
  if (pending !== "") settleOutput();
}

export function writeOutput(bytes: string, endsLine = false): void {
  pending += bytes;
  if (!isBuffering || !canWait?.(bytes, endsLine)) settleOutput();
}

export function writeLine(bytes: string): void {
  writeOutput(bytes + "\n", true);
}

export function writeError(bytes: string): void {
  settleOutput();
  try {
    (sinks ?? openSinks()).error(bytes);
  } catch (error) {
    if (!errorCode(error)) throw error;
  }
}

/** Output is buffered only inside this call. At other times JavaScript is in charge, and may print at any moment. */
export function withBufferedOutput<Result>(action: () => Result): Result {
  const wasBuffering = isBuffering;
  isBuffering = true;
  try {
    return action();
  } finally {
    isBuffering = wasBuffering;
    flushOutput();
  }
}

/** Marks Lua as the main program, which ends when the reader of its output goes away. */
export function takeOverProcess(): void {
  ownsProcess = true;
}

export function isMainProgram(): boolean {
  return ownsProcess;
}
