/** An open file, pipe or standard stream. It does no buffering. */
export interface Stream {
  /** The next bytes that are ready, at least one, or "" at the end. */
  read(): string;
  write(bytes: string): void;
  /** Returns the new position. */
  seek(origin: SeekOrigin, offset: number): number;
  /** A pipe gives the status of its command. */
  close(): ExitStatus | undefined;
}

export type SeekOrigin = "set" | "cur" | "end";
export type OpenMode = "r" | "w" | "a" | "r+" | "w+" | "a+";

export interface ExitStatus {
  kind: "exit" | "signal";
  code: number;
}

/**
 * Everything `io`, `os` and `package` ask of the world outside. Every string holds one byte per character, and a
 * method that fails throws a `SystemError`.
 */
export interface Host {
  standardInput(): Stream;
  open(path: string, mode: OpenMode): Stream;
  /** A file that goes away when it is closed. */
  openTemporary(): Stream;
  openCommand(command: string, mode: "r" | "w"): Stream;
  /** Undefined when there is no shell. */
  execute?(command: string): ExitStatus;
  /** Creates an empty file and returns its path. */
  temporaryName(): string;
  remove(path: string): void;
  rename(from: string, to: string): void;
  /** The names of the files directly in a folder. */
  filesIn(folder: string): string[];
  environmentVariable(name: string): string | undefined;
  processorSeconds(): number;
  exit(code: number): never;
}

/** The fields of C's `struct stat`. Times are in whole seconds. */
export type FileStatus = Record<
  | "mode"
  | "dev"
  | "ino"
  | "nlink"
  | "uid"
  | "gid"
  | "rdev"
  | "atime"
  | "mtime"
  | "ctime"
  | "size"
  | "blocks"
  | "blksize",
  bigint
>;

/** What only the built-in C modules ask for, on the same terms as `Host`. It is apart so that others do without it. */
export interface NativeHost {
  status(path: string, followsLinks: boolean): FileStatus;
  /** Without "." and "..". */
  entriesOf(folder: string): string[];
  makeFolder(path: string): void;
  removeFolder(path: string): void;
  currentFolder(): string;
  changeFolder(path: string): void;
  link(target: string, path: string, isSymbolic: boolean): void;
  linkTarget(path: string): string;
  setTimes(path: string, accessed: number, modified: number): void;
  isTerminal(descriptor: number): boolean;
  sleep(seconds: number): void;
}
