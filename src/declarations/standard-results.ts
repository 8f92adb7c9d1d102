// The standard functions that always give one value of one type.
import { standardLibrary } from "../standard/functions";
import * as kinds from "../standard/kinds";
import { BOOLEAN, NUMBER, STRING, type Type } from "./type";

/** The table of kinds leaves these to the model. */
const FOLLOWED: [string, Type][] = [
  ["tostring", STRING],
  ["type", STRING],
  ["string.format", STRING],
  ["table.concat", STRING],
  ["math.max", NUMBER],
  ["math.min", NUMBER],
];

const TYPES: [kinds: number, Type][] = [
  [kinds.STRING, STRING],
  [kinds.NUMBER, NUMBER],
  [kinds.BOOLEAN, BOOLEAN],
];

const ENTRIES = [...standardLibrary("5.3").values()].flatMap((library) => [...library.values()]);

/** By path, such as "math.floor". */
export const STANDARD_RESULTS: ReadonlyMap<string, Type> = new Map([
  ...FOLLOWED,
  ...ENTRIES.flatMap((entry) =>
    TYPES.filter(([allowed]) => entry.shape === "one" && kinds.isOnly(entry.kinds, allowed)).map(
      ([, type]): [string, Type] => [entry.path, type],
    ),
  ),
]);
