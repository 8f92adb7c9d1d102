import { type Diagnostic, DiagnosticError, placeIn, textOfBytes } from "../../diagnostics";
import type { Dsl } from "../../frontend/classes/model";
import { decodeSource } from "../../frontend/decode";
import { LuaSyntaxError, maxSourceBytes } from "../../frontend/parse";
import { Source } from "../../frontend/source";
import { describeBug } from "../bugs";
import type { LanguageOptions } from "../config/options";
import { recogniseDslCopy } from "./dsl-copy";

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
  if (!copy && legacyOffset !== undefined && !text.startsWith("\x1b") && !text.slice(0, 4).includes("\0")) {
    diagnostics.push({
      code: "legacy-encoding",
      severity: "warning",
      ...placeIn(source, legacyOffset, legacyOffset + 1),
      message:
        "this file is not UTF-8, probably because it was saved in a legacy code page; its bytes pass through as in Lua",
      help: "to convert it, name the code page, as in --encoding windows-1252; to keep the bytes, pass --encoding bytes",
    });
  }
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
