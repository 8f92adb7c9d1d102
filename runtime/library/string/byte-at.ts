import type { Value } from "../../core";
import { byteFunctions } from "./bytes";

/** What `callee(text, position)` gives if that is `string.byte` and finds a byte. Otherwise -1, and nothing is called. */
export function byteAt(callee: Value, text: Value, position: number): number {
  const isByte = callee !== undefined && callee === byteFunctions.$byte && typeof text === "string";
  return isByte && position > 0 && position <= text.length ? text.charCodeAt(position - 1) : -1;
}
