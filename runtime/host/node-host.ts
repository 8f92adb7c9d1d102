import type { Host, Stream } from "./host";
import { errorCode, nodeModule, toBuffer } from "./node";
import { asCString, toBytes, toPath } from "./node-paths";
import { DescriptorStream, openCommandStream, openFileStream, runCommand } from "./node-streams";

export function createNodeHost(process: NodeJS.Process): Host {
  const fs = nodeModule("fs")!;

  function temporaryName(): string {
    for (;;) {
      const name = `lua_${Math.random().toString(36).slice(2, 8)}`;
      const path = nodeModule("path")!.join(nodeModule("os")!.tmpdir(), name);
      try {
        fs.closeSync(fs.openSync(path, "wx", 0o600));
        return toBytes(path);
      } catch (error) {
        if (errorCode(error) !== "EEXIST") throw error;
      }
    }
  }

  function openTemporary(): Stream {
    const path = toPath(temporaryName());
    const stream = openFileStream(path, "w+");
    fs.unlinkSync(path);
    return stream;
  }

  function remove(bytes: string): void {
    const path = toPath(bytes);
    if (fs.lstatSync(path).isDirectory()) fs.rmdirSync(path);
    else fs.unlinkSync(path);
  }

  function filesIn(folder: string): string[] {
    const isFile = (name: string): boolean =>
      fs.statSync(toPath(`${folder}/${name}`), { throwIfNoEntry: false })?.isFile() ?? false;
    return fs.readdirSync(toPath(folder), "latin1").filter(isFile);
  }

  function environmentVariable(name: string): string | undefined {
    // `process.env` inherits from Object.prototype.
    const value: unknown = process.env[toBuffer(asCString(name)).toString()];
    return typeof value === "string" ? toBytes(value) : undefined;
  }

  // A Lua program has one thread, so its clock never outruns real time. The process's does, while V8 compiles
  // or collects on other threads.
  const clock = { reading: 0, used: 0, elapsed: 0 };
  function processorSeconds(): number {
    const { user, system } = process.cpuUsage();
    const used = (user + system) / 1e6;
    const elapsed = process.uptime();
    const reading = clock.reading + Math.min(used - clock.used, elapsed - clock.elapsed);
    return Object.assign(clock, { reading, used, elapsed }).reading;
  }

  return {
    standardInput: () => new DescriptorStream(0),
    open: (path, mode) => openFileStream(toPath(path), mode),
    openTemporary,
    openCommand: (command, mode) => openCommandStream(asCString(command), mode),
    execute: (command) => runCommand(asCString(command)).status,
    temporaryName,
    remove,
    rename: (from, to) => fs.renameSync(toPath(from), toPath(to)),
    filesIn,
    environmentVariable,
    processorSeconds,
    exit: (code) => process.exit(code),
  };
}
