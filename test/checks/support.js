import { checkProgram, fileFacts } from "../../src/checks";
import { analyse } from "../../src/compile";
import { Source } from "../../src/frontend/source";

/** Checks a program given as `{ name: text }`. */
export function check(texts, { version = "5.4", unanalysed = [], ...options } = {}) {
  const files = Object.entries(texts).map(([name, text]) => {
    const source = new Source(name, text);
    return { source, facts: unanalysed.includes(name) ? undefined : fileFacts(analyse(source, { version })) };
  });
  return checkProgram(files, { version, cwd: "/project", ...options });
}

/** A lava file. */
export function lava(header, body = "function Initialize(self) end", members = "") {
  return `do ${header}\n  { ${members} }\n  ${body}\nend`;
}
