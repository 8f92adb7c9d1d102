import type { Host } from "./host";
import { SystemError } from "./system-error";

export function failsWith(code: string): () => never {
  return () => {
    throw new SystemError(code);
  };
}

/** A host with no files, no shell and empty input. */
export function createBrowserHost(): Host {
  const missing = failsWith("ENOENT");
  const unsupported = failsWith("ENOSYS");
  return {
    standardInput: () => ({ read: () => "", write: unsupported, seek: unsupported, close: () => undefined }),
    open: (_path, mode) => (mode[0] === "r" ? missing() : unsupported()),
    openTemporary: unsupported,
    openCommand: unsupported,
    temporaryName: unsupported,
    remove: missing,
    rename: missing,
    filesIn: missing,
    environmentVariable: () => undefined,
    processorSeconds: () => performance.now() / 1000,
    exit(code) {
      throw new Error(`os.exit(${code}) cannot end a program outside Node`);
    },
  };
}
