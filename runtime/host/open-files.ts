import { BufferedFile } from "./buffered-file";
import { host } from "./current";
import { flushAtExit, isDroppable } from "./exit";
import type { ExitStatus, Stream } from "./host";
import { drainOutput, settleOutput, writeError, writeOutput } from "./output";
import { SystemError, describeFailure } from "./system-error";

/** Pipes to commands that have yet to run. */
const commands = /* @__PURE__ */ new Set<BufferedFile>();
/** The files written to since the last `flushOpenFiles`. */
const recentWriters = /* @__PURE__ */ new Set<BufferedFile>();
let isWatchingExit = false;
let input: BufferedFile | undefined;

export function ignoringFailure(action: () => unknown): void {
  try {
    action();
  } catch (error) {
    describeFailure(error);
  }
}

/** A file that is complete at exit even if the program never closes it. */
export class OpenFile extends BufferedFile {
  constructor(stream: Stream, mode: string, isCommand = false) {
    super(stream, mode);
    if (isCommand && mode === "w") commands.add(this);
    if (!isWatchingExit) flushAtExit(finishOpenFiles);
    isWatchingExit = true;
  }

  override write(bytes: string): void {
    super.write(bytes);
    if (isDroppable && recentWriters.size === 0) queueMicrotask(flushOpenFiles);
    recentWriters.add(this);
  }

  override close(): ExitStatus | undefined {
    recentWriters.delete(this);
    if (commands.delete(this)) prepareForCommand();
    return super.close();
  }
}

/** Lua's collector flushes a file that was dropped unclosed. We flush whenever the file could next be seen. */
export function flushOpenFiles(): void {
  for (const file of recentWriters) ignoringFailure(() => file.flush());
  recentWriters.clear();
}

/** A command shares the program's output, and may read its files. */
export function prepareForCommand(): void {
  settleOutput();
  flushOpenFiles();
}

function finishOpenFiles(): void {
  flushOpenFiles();
  for (const file of commands) ignoringFailure(() => file.close());
}

export function standardInput(): BufferedFile {
  if (input) return input;
  const stream = host().standardInput();
  const read = (): string => {
    // A prompt must show before the program waits for its answer.
    settleOutput();
    return stream.read();
  };
  return (input = new BufferedFile({ ...UNSEEKABLE, read }, "r"));
}

const UNSEEKABLE: Stream = {
  read: () => "",
  write() {},
  seek() {
    throw new SystemError("ESPIPE");
  },
  close: () => undefined,
};

/** Shares its buffer with `print`. */
export class StandardOutput extends BufferedFile {
  constructor() {
    super(UNSEEKABLE, "w");
  }

  override write(bytes: string): void {
    writeOutput(bytes);
    if (this.isDueAfter(bytes)) drainOutput();
  }

  override flush(): void {
    drainOutput();
  }
}

export function errorOutput(): BufferedFile {
  const file = new BufferedFile({ ...UNSEEKABLE, write: writeError }, "w");
  file.buffering = "no";
  return file;
}
