// Recognises a project's own copy of a DSL's library by its content, so that the built-in version runs instead.
import type { Dsl } from "../frontend/classes/model";
import { DSLS } from "../frontend/classes/styles";

export interface DslCopy {
  dsl: Dsl;
  /** True for another release, or a copy whose code was changed. */
  isModified: boolean;
}

/** Above this, a file that has the marks holds more than the library. */
const MAX_GROWTH = 1.5;
export const MAX_COPY_BYTES = 200_000;

function withoutLayout(text: string): string {
  return text.replace(/--\[(=*)\[[^]*?(?:\]\1\]|$)|--[^\r\n]*|[ \t\r\n;,]+/g, "").replaceAll("'", '"');
}

/** FNV-1a. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return hash >>> 0;
}

export function recogniseDslCopy(text: string, wanted: Dsl | "auto" | "none"): DslCopy | undefined {
  if (text.length > MAX_COPY_BYTES) return undefined;
  for (const { name: dsl, signature } of DSLS) {
    const { marks, hash, length } = signature;
    if ((wanted !== "auto" && wanted !== dsl) || !marks[0].test(text)) continue;
    const code = withoutLayout(text);
    if (code.length <= length * MAX_GROWTH && marks.every((mark) => mark.test(code))) {
      return { dsl, isModified: hashOf(code) !== hash };
    }
  }
  return undefined;
}
