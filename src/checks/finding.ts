export const checkCodes = [
  "missing-parent",
  "missing-interface",
  "missing-mixin",
  "final-parent",
  "cyclic-parent",
  "redundant-base",
  "non-class-parent",
  "invalid-clause",
  "repeated-interface",
  "repeated-mixin",
  "ambiguous-mixin",
  "unimplemented-method",
  "mixin-conflict",
  "member-conflict",
  "merged-member",
  "ignored-metamethod",
  "missing-constructor",
  "missing-super-method",
  "not-instantiable",
  "instance-in-members",
  "malformed-accessor",
  "repeated-block",
  "late-shared-block",
  "reserved-field",
  "two-classes",
  "duplicate-class",
  "invalid-name",
  "nested-namespace",
  "missing-file",
  "path-case",
  "older-lua-global",
  "unsupported-call",
  "plain-table",
] as const;

export type CheckCode = (typeof checkCodes)[number];

/** A stretch of a source, in bytes. */
export interface Span {
  /** The source's index in the program. Absent in one file's own findings. */
  file?: number;
  range: [number, number];
}

/** A diagnostic before it has lines and columns. Its text is Lua's bytes. */
export interface Finding extends Span {
  code: CheckCode;
  message: string;
  help: string;
  related?: (Span & { message: string })[];
  /** The start of the declaration it is in. A comment there silences it too. */
  anchor?: number;
}

export function spanOf({ range }: Span): Span {
  return { range };
}

export function didYouMean(suggestion: string | undefined, otherwise: string): string {
  return suggestion === undefined ? otherwise : `did you mean \`${suggestion}\`?`;
}
