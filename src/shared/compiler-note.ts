// It stands alone because it is in the public types, which must not lead into the compiler's.

/** Why a build carries the compiler. */
export interface CompilerNote {
  file: string | undefined;
  line: number | undefined;
  reason: string;
}
