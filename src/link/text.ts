// File names reach generated code only through these functions, so a name never becomes code.
import { posix } from "node:path";
import { GENERATED_MARK } from "./names";

export const GENERATED_COMMENT = `// ${GENERATED_MARK}. Edit the Lua sources instead.`;

function escape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** JSON that is also harmless inside a script element, and to tools that search for a source map comment. */
export function quote(value: unknown): string {
  return JSON.stringify(value).replace(/<(?=[/!])|[\x7f-\x9f\u2028\u2029]|U(?=RL)(?<=sourceMappingU)/g, escape);
}

/** A path as a relative URL. Only what a URL would misread is escaped, since bundlers do not unescape. */
export function urlOfPath(path: string): string {
  return path.replace(/[%#?\\\0-\x1f]| $/g, encodeURIComponent);
}

/** What the module at `from` writes to import the one at `to`. Both are paths under the output folder. */
export function specifier(from: string, to: string): string {
  const path = posix.relative(posix.dirname(`/${from}`), `/${to}`);
  return urlOfPath(path.startsWith("../") ? path : `./${path}`);
}
