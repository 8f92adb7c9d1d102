import { failsWith } from "./browser-host";
import type { FileStatus, NativeHost } from "./host";
import { errorCode, nodeModule, nodeProcess, pause, toBuffer } from "./node";
import { asCString, toBytes, toPath, workingFolder } from "./node-paths";
import { SystemError } from "./system-error";

function createForNode(process: NodeJS.Process): NativeHost {
  const fs = nodeModule("fs")!;

  function status(path: string, followsLinks: boolean): FileStatus {
    const stats = (followsLinks ? fs.statSync : fs.lstatSync)(toPath(path), { bigint: true });
    return { ...stats, atime: stats.atimeMs / 1000n, mtime: stats.mtimeMs / 1000n, ctime: stats.ctimeMs / 1000n };
  }

  function changeFolder(path: string): void {
    const folder = fs.realpathSync.native(toPath(path), "buffer");
    if (!fs.statSync(folder).isDirectory()) throw new SystemError("ENOTDIR");
    fs.accessSync(folder, fs.constants.X_OK);
    try {
      process.chdir(folder.toString());
    } catch (error) {
      if (errorCode(error) !== "ERR_WORKER_UNSUPPORTED_OPERATION") throw error;
      workingFolder.path = folder.toString("latin1");
    }
  }

  return {
    status,
    entriesOf: (folder) => fs.readdirSync(toPath(folder), "latin1"),
    makeFolder: (path) => fs.mkdirSync(toPath(path), 0o775),
    removeFolder: (path) => fs.rmdirSync(toPath(path)),
    currentFolder: () => workingFolder.path ?? toBytes(process.cwd()),
    changeFolder,
    link: (target, path, isSymbolic) =>
      isSymbolic
        ? fs.symlinkSync(toBuffer(asCString(target)), toPath(path))
        : fs.linkSync(toPath(target), toPath(path)),
    linkTarget: (path) => fs.readlinkSync(toPath(path), "latin1"),
    setTimes: (path, accessed, modified) =>
      fs.utimesSync(toPath(path), new Date(accessed * 1000), new Date(modified * 1000)),
    isTerminal: (descriptor) => nodeModule("tty")!.isatty(descriptor),
    sleep: (seconds) => pause(seconds * 1000),
  };
}

function createForBrowser(): NativeHost {
  const missing = failsWith("ENOENT");
  const unsupported = failsWith("ENOSYS");
  return {
    status: missing,
    entriesOf: missing,
    makeFolder: unsupported,
    removeFolder: missing,
    currentFolder: unsupported,
    changeFolder: missing,
    link: unsupported,
    linkTarget: missing,
    setTimes: missing,
    isTerminal: () => false,
    sleep(seconds) {
      // A page's thread may not block.
      for (const end = performance.now() + seconds * 1000; performance.now() < end;);
    },
  };
}

let current: NativeHost | undefined;

export function nativeHost(): NativeHost {
  const process = nodeProcess();
  return (current ??= process ? createForNode(process) : createForBrowser());
}
