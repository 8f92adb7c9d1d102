import { toText } from "./conversions";
import { operandError } from "./errors";
import { callMetamethod, metatableOf } from "./metatables";
import { joinTexts } from "./strings";
import type { Value } from "./values";

/** `a .. b` */
export function concat(a: Value, b: Value): Value {
  return typeof a === "string" && typeof b === "string" ? joinTexts(a, b) : join(a, b, 0, 1);
}

/** `a .. b .. c …`, which Lua joins from the right. */
export function concatAll(...pieces: Value[]): Value {
  const last = pieces.length - 1;
  let result = pieces[last];
  for (let i = last - 1; i >= 0; i--) {
    const piece = pieces[i];
    result =
      typeof piece === "string" && typeof result === "string"
        ? joinTexts(piece, result)
        : join(piece, result, i, i + 1 === last ? last : -1);
  }
  return result;
}

function join(a: Value, b: Value, firstOperand: number, secondOperand: number): Value {
  const left = toText(a);
  const right = toText(b);
  if (left !== undefined && right !== undefined) return joinTexts(left, right);
  const handler = metatableOf(a)?.$__concat ?? metatableOf(b)?.$__concat;
  if (handler !== undefined) return callMetamethod(handler, a, b);
  operandError("concatenate", left === undefined ? a : b, left === undefined ? firstOperand : secondOperand);
}
