import type { LuaVersion } from "../ast";
import { errorAt, hasIntegers, isLua51Family, type LuaSyntaxError } from "./error";
import type { Tokens } from "./tokens";

export const maxSourceBytes = 32 * 1024 * 1024;

/** Open blocks, brackets and operators that await their right side. Real Lua stops at 200. */
export const maxNesting = 400;

export const maxLocals = 200;

export function maxUpvalues(version: LuaVersion): number {
  return isLua51Family(version) ? 60 : 255;
}

/** Bounds one list of arguments, results or assigned values. */
export function maxRegisters(version: LuaVersion): number {
  return hasIntegers(version) ? 254 : 249;
}

/** @param functionStart Undefined for the main function. */
export function limitError(
  tokens: Tokens,
  what: string,
  limit: number,
  functionStart: number | undefined,
  offset: number,
): LuaSyntaxError {
  const { source, version } = tokens;
  const where = functionStart === undefined ? "main function" : `function at line ${source.lineAt(functionStart)}`;
  if (isLua51Family(version)) return errorAt(source, `${where} has more than ${limit} ${what}`, offset, tokens.end);
  return tokens.error(`too many ${what} (limit is ${limit}) in ${where}`, offset);
}

export function nestingError(tokens: Tokens): LuaSyntaxError {
  const error = isLua51Family(tokens.version)
    ? errorAt(tokens.source, "chunk has too many syntax levels", tokens.start)
    : tokens.error(`too many C levels (limit is ${maxNesting})`);
  error.findHint = () =>
    `Blocks, brackets and chains of '..' nest at most ${maxNesting} deep. Split this one up, or use table.concat.`;
  return error;
}

export function registersError(tokens: Tokens): LuaSyntaxError {
  const fault = hasIntegers(tokens.version) ? "needs too many registers" : "too complex";
  return tokens.error(`function or expression ${fault}`);
}
