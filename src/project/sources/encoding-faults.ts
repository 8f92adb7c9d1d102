// Warnings for a file whose text may not be what its author sees in the editor.
import { isUtf8 } from "node:buffer";
import { type Diagnostic, placeIn } from "../../diagnostics";
import type { Source } from "../../frontend/source";

const BYTE_ORDER_MARK = /^(efbbbf|fffe|feff)/;
const REPLACEMENT_CHARACTER = "\xef\xbf\xbd";

export function legacyEncoding(source: Source, offset: number): Diagnostic[] {
  // Bytecode and unmarked UTF-16 get a syntax error that says more.
  if (source.text.startsWith("\x1b") || source.text.slice(0, 4).includes("\0")) return [];
  return [
    {
      code: "legacy-encoding",
      severity: "warning",
      ...placeIn(source, offset, offset + 1),
      message:
        "this file is not UTF-8, probably because it was saved in a legacy code page; its bytes pass through as in Lua",
      help: "to convert it, name the code page, as in --encoding windows-1252; to keep the bytes, pass --encoding bytes",
    },
  ];
}

/** One `--encoding` serves a whole project, in which some files may have been saved in another. */
export function wrongEncoding(source: Source, bytes: Uint8Array, encoding: string | undefined): Diagnostic[] {
  if (encoding === undefined || encoding === "bytes" || new TextDecoder(encoding).encoding === "utf-8") return [];
  const first = source.text.search(/[\x80-\xff]/);
  if (first < 0 || BYTE_ORDER_MARK.test(Buffer.from(bytes.subarray(0, 3)).toString("hex"))) return [];
  const warning = (offset: number, message: string, help: string): Diagnostic[] => [
    { code: "wrong-encoding", severity: "warning", ...placeIn(source, offset), message, help },
  ];
  if (isUtf8(bytes) && bytes.some((byte) => byte > 0x7f)) {
    const help = "save it with a byte-order mark, or save every file as UTF-8 and drop --encoding";
    return warning(first, `this file looks like UTF-8, so reading it as ${encoding} garbles its text`, help);
  }
  const lost = source.text.indexOf(REPLACEMENT_CHARACTER);
  if (lost < 0) return [];
  const help = "name the encoding that it was saved in, or save it as UTF-8 with a byte-order mark";
  return warning(lost, `this file has bytes that are not valid ${encoding}, and each becomes U+FFFD`, help);
}
