import { type Diagnostic, DiagnosticError, placeIn, textOfBytes } from "../../diagnostics";
import type { Dsl } from "../../frontend/classes/model";
import { decodeSource } from "../../frontend/decode";
import { LuaSyntaxError, maxSourceBytes } from "../../frontend/parse";
import { Source } from "../../frontend/source";
import { describeBug } from "../bugs";
import type { LanguageOptions } from "../config/options";
import { recogniseDslCopy } from "./dsl-copy";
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

/** What to tell the user about an error that compiling the file raised. */
export function diagnosticsOfFailure(error: unknown, source: Source): Diagnostic[] {
  if (error instanceof DiagnosticError) return error.diagnostics;
  if (error instanceof LuaSyntaxError) {
    const { message, offset, hint } = error;
    const help = hint === undefined ? undefined : textOfBytes(hint);
    return [
      { code: "syntax-error", severity: "error", message: textOfBytes(message), help, ...placeIn(source, offset) },
    ];
  }
  const file = source.name;
  if (error instanceof RangeError) {
    const help = "split its longest expression, or its deepest nesting";
    return [{ code: "too-complex", severity: "error", file, message: "the file is too complex to compile", help }];
  }
  const message = `luaclassc failed on this file: ${describeBug(error)}`;
  return [
    { code: "internal-error", severity: "error", file, message, help: "this is a bug in luaclassc; please report it" },
  ];
}
