import type { LuaVersion } from "../ast";
import type { Source } from "../source";
import { errorAt, type LuaSyntaxError } from "./error";
import type { Tokens } from "./tokens";

export function strayJump(tokens: Tokens, label: string | undefined, offset: number): LuaSyntaxError {
  const line = tokens.source.lineAt(offset);
  const message = label
    ? `no visible label '${label}' for <goto> at line ${line}`
    : `break outside a loop at line ${line}`;
  return errorAt(tokens.source, message, offset, tokens.end);
}
export function repeatedLabel(tokens: Tokens, name: string, offset: number, first: number): LuaSyntaxError {
  return errorAt(tokens.source, `label '${name}' already defined on line ${tokens.source.lineAt(first)}`, offset);
}
export function jumpIntoScope(
  source: Source,
  _version: LuaVersion,
  name: string,
  local: string,
  offset: number,
  at: number,
): LuaSyntaxError {
  return errorAt(
    source,
    `<goto ${name}> at line ${source.lineAt(offset)} jumps into the scope of local '${local}'`,
    offset,
    at,
  );
}
