import { type Diagnostic, DiagnosticError } from "../../diagnostics";
import type { Dsl } from "../../frontend/classes/model";
import { decodeSource } from "../../frontend/decode";
import { maxSourceBytes } from "../../frontend/parse";
import { Source } from "../../frontend/source";
import type { LanguageOptions } from "../../shared/options";
import { recogniseDslCopy } from "../../shared/dsl-copy";
import { legacyEncoding, wrongEncoding } from "./encoding-faults";

export interface ReadSource {
  source: Source;
  /** Set when the file is a copy of this DSL's library. */
  copyOf: Dsl | undefined;
  diagnostics: Diagnostic[];
}

export function refuseOversized(file: string, size: number): void {
  if (size <= maxSourceBytes) return;
  const start = { line: 1, column: 1 };
  throw new DiagnosticError({
    code: "file-too-large",
    severity: "error",
    file,
    range: { start, end: start },
    message: `the file is too large (the limit is ${maxSourceBytes / 2 ** 20} MiB)`,
    help: "split it, or read the data at run time",
  });
}

/** A file's bytes as a source to compile. */
export function readSource(name: string, bytes: Uint8Array, options: LanguageOptions): ReadSource {
  const { text, legacyOffset } = decodeSource(bytes, options.encoding);
  const source = new Source(name, text);
  const copy = recogniseDslCopy(text, options.dsl);
  const diagnostics: Diagnostic[] = [];
  if (copy?.isModified) {
    diagnostics.push({
      code: "modified-library",
      severity: "warning",
      file: name,
      message: `this copy of ${copy.dsl} differs from the release that the built-in version follows, and the built-in version runs in its place`,
      help: "delete the file to accept that, or pass --dsl none to compile it as ordinary Lua",
    });
  }
  if (!copy) diagnostics.push(...wrongEncoding(source, bytes, options.encoding));
  if (!copy && legacyOffset !== undefined) diagnostics.push(...legacyEncoding(source, legacyOffset));
  return { source, copyOf: copy?.dsl, diagnostics };
}
