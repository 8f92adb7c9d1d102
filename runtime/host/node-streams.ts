import type { ExitStatus, OpenMode, SeekOrigin, Stream } from "./host";
import { blocking, errorCode, nodeModule, toBuffer, writeFully } from "./node";
import { workingFolder } from "./node-paths";
import { SystemError } from "./system-error";

const READ_SIZE = 65536;

let readBuffer: Buffer | undefined;

/** Node has no `lseek`, so a stream over a regular file keeps the position itself. */
export class DescriptorStream implements Stream {
  private readonly fs = nodeModule("fs")!;

  /** @param position Undefined for a pipe or terminal. */
  constructor(
    private readonly descriptor: number,
    private position?: number,
    private readonly appends = false,
  ) {}

  read(): string {
    const buffer = (readBuffer ??= globalThis.Buffer.allocUnsafe(READ_SIZE));
    try {
      const count = blocking(() => this.fs.readSync(this.descriptor, buffer, 0, READ_SIZE, this.position ?? null));
      if (this.position !== undefined) this.position += count;
      return buffer.toString("latin1", 0, count);
    } catch (error) {
      // Windows reports the end of a pipe as an error.
      if (errorCode(error) === "EOF") return "";
      throw error;
    }
  }

  write(bytes: string): void {
    writeFully(this.descriptor, bytes, this.appends ? undefined : this.position);
    if (this.position !== undefined) this.position = this.appends ? this.size() : this.position + bytes.length;
  }

  seek(origin: SeekOrigin, offset: number): number {
    if (this.position === undefined) throw new SystemError("ESPIPE");
    const target = offset + (origin === "set" ? 0 : origin === "cur" ? this.position : this.size());
    if (target < 0 || !Number.isSafeInteger(target)) throw new SystemError("EINVAL");
    return (this.position = target);
  }

  close(): undefined {
    this.fs.closeSync(this.descriptor);
  }

  private size(): number {
    return this.fs.fstatSync(this.descriptor).size;
  }
}

export function openFileStream(path: Buffer, mode: OpenMode): Stream {
  const fs = nodeModule("fs")!;
  const descriptor = fs.openSync(path, mode);
  const status = fs.fstatSync(descriptor);
  const start = mode === "a" ? status.size : 0;
  return new DescriptorStream(
    descriptor,
    status.isFile() || status.isBlockDevice() ? start : undefined,
    mode[0] === "a",
  );
}

/** Runs a shell command to its end. Streams that are neither given nor captured are the program's own. */
export function runCommand(
  command: string,
  { input, captures }: { input?: string; captures?: boolean } = {},
): { status: ExitStatus; output: string } {
  const result = nodeModule("child_process")!.spawnSync(toBuffer(command).toString() || " ", {
    shell: true,
    cwd: workingFolder.path && toBuffer(workingFolder.path).toString(),
    input: input === undefined ? undefined : toBuffer(input),
    stdio: [input === undefined ? "inherit" : "pipe", captures ? "pipe" : "inherit", "inherit"],
    maxBuffer: Infinity,
  });
  // A command that leaves its input unread has still run.
  if (result.status === null && result.signal === null) throw result.error;
  const status: ExitStatus = result.signal
    ? { kind: "signal", code: nodeModule("os")!.constants.signals[result.signal] }
    : { kind: "exit", code: result.status! };
  return { status, output: result.stdout?.toString("latin1") ?? "" };
}

/** Node cannot wait for a running child, so the command runs at once when read from, and on closing when written to. */
export function openCommandStream(command: string, mode: "r" | "w"): Stream {
  const finished = mode === "r" ? runCommand(command, { captures: true }) : undefined;
  let unread = finished?.output ?? "";
  let input = "";
  return {
    read() {
      const bytes = unread;
      unread = "";
      return bytes;
    },
    write(bytes) {
      input += bytes;
    },
    seek() {
      throw new SystemError("ESPIPE");
    },
    close: () => (finished ?? runCommand(command, { input })).status,
  };
}
