/** C's `errno` and `strerror`, which Lua programs see and compare. */
const KNOWN_ERRORS: Record<string, [number, string] | undefined> = {
  EPERM: [1, "Operation not permitted"],
  ENOENT: [2, "No such file or directory"],
  EIO: [5, "Input/output error"],
  ENXIO: [6, "No such device or address"],
  E2BIG: [7, "Argument list too long"],
  EBADF: [9, "Bad file descriptor"],
  ENOMEM: [12, "Cannot allocate memory"],
  EACCES: [13, "Permission denied"],
  EBUSY: [16, "Device or resource busy"],
  EEXIST: [17, "File exists"],
  EXDEV: [18, "Invalid cross-device link"],
  ENOTDIR: [20, "Not a directory"],
  EISDIR: [21, "Is a directory"],
  EINVAL: [22, "Invalid argument"],
  ENFILE: [23, "Too many open files in system"],
  EMFILE: [24, "Too many open files"],
  ETXTBSY: [26, "Text file busy"],
  EFBIG: [27, "File too large"],
  ENOSPC: [28, "No space left on device"],
  ESPIPE: [29, "Illegal seek"],
  EROFS: [30, "Read-only file system"],
  EPIPE: [32, "Broken pipe"],
  ENAMETOOLONG: [36, "File name too long"],
  ENOSYS: [38, "Function not implemented"],
  ENOTEMPTY: [39, "Directory not empty"],
  ELOOP: [40, "Too many levels of symbolic links"],
  EDQUOT: [122, "Disk quota exceeded"],
};

/** A failure of the host, in the shape Node gives its own. */
export class SystemError extends Error {
  constructor(
    readonly code: string,
    readonly errno = 0,
  ) {
    super(code);
  }
}

export interface Failure {
  errno: number;
  text: string;
}

/** Describes a failure of the host. Anything else, such as a Lua error, is thrown on. */
export function describeFailure(error: unknown): Failure {
  const { code, errno } = (error ?? {}) as Partial<SystemError>;
  if (code === undefined || errno === undefined) throw error;
  const [number, text] = KNOWN_ERRORS[code] ?? [Math.abs(errno), code];
  return { errno: number, text };
}
