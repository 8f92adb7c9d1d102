import { argumentError, checkString, type Value } from "../core";

/** An argument that must be one of a few words. Without a fallback it is required. */
export function checkOption<Option extends string>(
  value: Value,
  position: number,
  name: string,
  options: readonly Option[],
  fallback?: Option,
): Option {
  const word =
    (value === undefined && fallback) || checkString(value, position, name, value === undefined ? 0 : position);
  return options.find((option) => option === word) ?? argumentError(position, name, `invalid option '${word}'`);
}
