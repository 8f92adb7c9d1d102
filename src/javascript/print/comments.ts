import { decodeUtf8 } from "../../../runtime/core/text";

/** Words that a browser, a bundler or a type checker would act on, even in a comment. */
const DIRECTIVE = /<(?=[/!])|source(?=(?:Mapping)?URL)|[#@](?=__[A-Z_]+__|ts-|jsx)/g;

/** A Lua comment's bytes as JavaScript line comments that can never be anything else. */
export function commentLines(bytes: string): string[] {
  const lines = decodeUtf8(bytes)
    .replace(/\p{Surrogate}/gu, "\ufffd")
    .replace(DIRECTIVE, "$& ")
    .split(/\r\n|[\n\r\u2028\u2029]/)
    .map((line) => line.replace(/[\0-\x08\x0b-\x1f]/g, " ").trimEnd());
  while (lines.length > 1 && lines[0] === "") lines.shift();
  while (lines.length > 1 && lines.at(-1) === "") lines.pop();
  return lines.map((line) =>
    line === "" || /^[ \t]|^-{2}/.test(line) ? `//${line}` : `// ${line.replace(/^- ?/, "")}`,
  );
}
