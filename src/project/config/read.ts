import { type Node, type ParseError, getNodeValue, parseTree, printParseErrorCode } from "jsonc-parser";
import { DiagnosticError, type Place, placeIn } from "../../diagnostics";
import { Source } from "../../frontend/source";
import { bytesOfText } from "../../shared/paths";
import type { Settings } from "../../shared/options";
import { validate } from "./validate";

function invalid(place: Place, message: string, help?: string): DiagnosticError {
  return new DiagnosticError({ code: "invalid-config", severity: "error", message, help, ...place });
}

/** JSON starts with an ASCII character, so a zero byte shows UTF-16 even without a byte-order mark. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  return (first === 0xfe && second === 0xff) || first === 0 ? "utf-16be" : "utf-8";
}

function decode(file: string, bytes: Uint8Array): string {
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes).replace(/^\ufeff+|^#!.*/, "");
  } catch {
    throw invalid({ file }, "the file is neither UTF-8 nor UTF-16", "save it as UTF-8");
  }
}

function parse(file: string, text: string, errors: ParseError[]): Node | undefined {
  try {
    return parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  } catch (error) {
    throw error instanceof RangeError ? invalid({ file }, "the JSON is nested too deeply") : error;
  }
}

/** No option nests deeper than an array or an object of strings, so deeper values need not be built. */
function valueOf(node: Node): unknown {
  const items = node.children?.map((child) => (child.type === "property" ? child.children![1] : child));
  return items?.some((item) => item.children) ? [[]] : getNodeValue(node);
}

/** The options in a config file. Comments and trailing commas are allowed, as in tsconfig.json. */
export function parseConfig(file: string, bytes: Uint8Array): Partial<Settings> {
  const text = decode(file, bytes);
  const placeOf = ({ offset, length }: ParseError | Node): Place =>
    placeIn(
      new Source(file, bytesOfText(text)),
      Buffer.byteLength(text.slice(0, offset)),
      Buffer.byteLength(text.slice(0, offset + length)),
    );

  const errors: ParseError[] = [];
  const tree = parse(file, text, errors);
  if (errors.length > 0) {
    const cause = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, " $&");
    throw invalid(placeOf(errors[0]), `not valid JSON: ${cause.toLowerCase()}`);
  }
  if (!tree) return {};
  if (tree.type !== "object") throw invalid(placeOf(tree), "the config must be a JSON object");

  const keys = new Map<string, Node>();
  const config = Object.create(null);
  for (const [key, value] of tree.children!.map((property) => property.children!)) {
    if (keys.has(key.value)) throw invalid(placeOf(key), `"${key.value}" is set twice`, "keep one of them");
    keys.set(key.value, key);
    config[key.value] = valueOf(value);
  }
  const faults = validate(config, (key) => placeOf(keys.get(key)!));
  if (faults.length > 0) throw new DiagnosticError(...faults.slice(0, 50));
  delete config.$schema;
  return config;
}
