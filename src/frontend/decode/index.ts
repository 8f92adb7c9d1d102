import { Buffer, isUtf8 } from "node:buffer";

export interface DecodedSource {
  /** One byte per character: UTF-8, unless the file is in a legacy code page that nobody named. */
  text: string;
  /** The offset in `text` of the first byte that is not UTF-8. Such bytes pass through, as they do in Lua. */
  legacyOffset?: number;
}

/** Passes every file through as it is, like no encoding at all, but without `legacyOffset`. */
const rawEncoding = "bytes";

const byteOrderMarks = [
  { mark: [0xef, 0xbb, 0xbf], encoding: "utf-8" },
  { mark: [0xff, 0xfe], encoding: "utf-16le" },
  { mark: [0xfe, 0xff], encoding: "utf-16be" },
];

/** Whether `decodeSource` accepts this name: `bytes`, or a label of the WHATWG Encoding Standard. */
export function isKnownEncoding(encoding: string): boolean {
  try {
    return encoding === rawEncoding || Boolean(new TextDecoder(encoding));
  } catch {
    return false;
  }
}

/** A file as an editor saved it, to the bytes of the clean file. A first line that starts with `#` is blanked. */
export function decodeSource(bytes: Uint8Array, encoding?: string): DecodedSource {
  const clean = toUtf8(bytes, encoding);
  const text = clean.toString("latin1").replace(/^#[^\r\n]*/, (line) => " ".repeat(line.length));
  if (encoding === rawEncoding || isUtf8(clean)) return { text };
  const legacyOffset = firstLegacyByte(text);
  return legacyOffset === undefined ? { text } : { text, legacyOffset };
}

/** The same for a file that is read as text, such as the configuration. */
export function decodeText(bytes: Uint8Array): string {
  return toUtf8(bytes, undefined).toString("utf8");
}

function toUtf8(bytes: Uint8Array, named: string | undefined): Buffer {
  const marked = byteOrderMarks.find(({ mark }) => mark.every((byte, index) => bytes[index] === byte));
  const content = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).subarray(marked?.mark.length);
  const encoding = marked?.encoding ?? named ?? rawEncoding;
  if (encoding === rawEncoding) return content;
  const decoder = new TextDecoder(encoding);
  if (decoder.encoding === "utf-8") return content;
  // Streaming avoids a shortcut in some Node releases that reads windows-1252 as ISO 8859-1.
  return Buffer.from(decoder.decode(content, { stream: true }) + decoder.decode(), "utf8");
}

function firstLegacyByte(text: string): number | undefined {
  for (const { 0: sequence, index } of text.matchAll(
    /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g,
  )) {
    if (!isUtf8(Buffer.from(sequence, "latin1"))) return index;
  }
  return undefined;
}
