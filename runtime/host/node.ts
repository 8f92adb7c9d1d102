interface NodeModules {
  child_process: typeof import("node:child_process");
  fs: typeof import("node:fs");
  os: typeof import("node:os");
  path: typeof import("node:path");
  tty: typeof import("node:tty");
  url: typeof import("node:url");
  v8: typeof import("node:v8");
  vm: typeof import("node:vm");
}

/** Node's `process`, or undefined in a browser. It is read from `globalThis` so that bundlers add no shim. */
export function nodeProcess(): NodeJS.Process | undefined {
  const candidate = globalThis.process as Partial<NodeJS.Process> | undefined;
  return candidate?.getBuiltinModule ? globalThis.process : undefined;
}

export function nodeModule<Name extends keyof NodeModules>(name: Name): NodeModules[Name] | undefined {
  return nodeProcess()?.getBuiltinModule(name) as NodeModules[Name] | undefined;
}

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Lua's input and output block, but Node may have put a pipe or terminal in non-blocking mode. */
export function blocking(transfer: () => number): number {
  for (let milliseconds = 0.1; ; milliseconds = Math.min(milliseconds * 2, 20)) {
    try {
      return transfer();
    } catch (error) {
      if (errorCode(error) !== "EAGAIN") throw error;
      pause(milliseconds);
    }
  }
}

export function toBuffer(bytes: string): Buffer {
  return globalThis.Buffer.from(bytes, "latin1");
}

/** Without a position, writes at the descriptor's own. */
export function writeFully(descriptor: number, bytes: string, position?: number): void {
  const { writeSync } = nodeModule("fs")!;
  const buffer = toBuffer(bytes);
  for (let done = 0; done < buffer.length;) {
    const at = position === undefined ? null : position + done;
    done += blocking(() => writeSync(descriptor, buffer, done, buffer.length - done, at));
  }
}
