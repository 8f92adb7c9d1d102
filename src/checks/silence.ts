import type { Comment } from "../frontend/ast";
import type { Source } from "../frontend/source";
import type { Finding } from "./finding";

export interface Silence {
  /** Absent for the whole file. */
  line?: number;
  /** Empty for every code. */
  codes: string[];
}

const DIRECTIVE = /^[-\s]*luaclassc-ignore(-file)?(?![\w-])(.*?)(?::|\s--|$)/s;

/** `-- luaclassc-ignore code, code: reason` covers its own line, or the next when it stands alone. */
export function readSilences(comments: Comment[], source: Source): Silence[] {
  return comments.flatMap(({ value, range }) => {
    const directive = value.includes("luaclassc-ignore") && DIRECTIVE.exec(value);
    if (!directive) return [];
    const codes = directive[2].match(/[^\s,]+/g) ?? [];
    if (directive[1]) return [{ codes }];
    const line = source.lineAt(range[0]);
    const standsAlone = source.text.slice(source.lineStart(line), range[0]).trim() === "";
    return [{ codes, line: standsAlone ? source.lineAt(range[1]) + 1 : line }];
  });
}

export function isSilenced({ code, range, anchor }: Finding, silences: Silence[], source: Source): boolean {
  const lines = [undefined, source.lineAt(range[0]), source.lineAt(anchor ?? range[0])];
  return silences.some(({ line, codes }) => lines.includes(line) && (codes.length === 0 || codes.includes(code)));
}
