// The user's text inside generated code. None of it may end a string, a comment or a script, or instruct a tool.
import { decodeUtf8, encodeUtf8 } from "../../runtime/core/text";

const RESERVED_WORDS = new Set(
  `abstract any arguments as asserts await bigint boolean break case catch class const continue debugger declare default
  delete do else enum eval export extends false finally for function globalThis if implements import in infer instanceof
  interface intrinsic keyof let never new null number object package private protected public readonly return static
  string super switch symbol this throw true try type typeof undefined unique unknown var void while with
  yield`.split(/\s+/),
);

export const textOf = decodeUtf8;
export const bytesOf = encodeUtf8;

export function quote(text: string): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(text).replace(
    /[<\x7f-\x9f\u2028\u2029]|M(?=appingURL)(?<=sourceM)|U(?=RL)(?<=sourceU)/g,
    escape,
  );
}

export function quoteAll(texts: string[]): string {
  return `[${texts.map(quote).join(", ")}]`;
}

export function isIdentifierName(text: string): boolean {
  return (
    /^[A-Za-z_]\w*$/.test(text) ||
    (/^[\p{L}_][\p{L}\d_]*$/u.test(text) && /^[\0-\u1fff\u3040-\u9fa5\uac00-\ud7a3]*$/.test(text))
  );
}

/** A name that may be declared, as close to `text` as possible. */
export function bindingName(text: string): string {
  if (!isIdentifierName(text)) return "unnamed";
  return RESERVED_WORDS.has(text) ? `${text}_` : text;
}

export function propertyName(text: string): string {
  // Unquoted, `new(…)` in a type is a construct signature.
  return isIdentifierName(text) && text !== "new" ? text : quote(text);
}

/** Lines that end in a line break, or nothing. */
export function docComment(doc: string | undefined, indent: string): string {
  if (!doc) return "";
  const lines = doc
    .replace(/[\0-\x08\x0b-\x1f\x7f\u0085\u2028\u2029]/g, " ")
    .replace(/\*\/|<\//g, (found) => `${found[0]}\\/`)
    .replace(/source(?=(Mapping)?URL)|@(?=ts-|internal|jsx)|<(?=!--)/g, "$&\\")
    .split("\n");
  if (lines.length === 1) return `${indent}/** ${lines[0]} */\n`;
  return `${indent}/**\n${lines.map((line) => `${indent} * ${line}`.trimEnd()).join("\n")}\n${indent} */\n`;
}

/** Hands out names that differ from each other. */
export class NamePool {
  private readonly taken = new Set<string>();

  take(wanted: string): string {
    const base = bindingName(wanted);
    let name = base;
    for (let count = 2; this.taken.has(name); count++) name = `${base}_${count}`;
    this.taken.add(name);
    return name;
  }
}
