import { type Diagnostic, DiagnosticError, placeIn, textOfBytes } from "../diagnostics";
import { LuaSyntaxError } from "../frontend/parse";
import type { Source } from "../frontend/source";
import { describeBug } from "./bugs";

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
