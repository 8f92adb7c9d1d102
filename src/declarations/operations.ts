// What operators and calls make of types that are known.
import type { Signature } from "./record";
import { ANY, NUMBER, STRING, VOID, contains, isSame, isSmall, optionsOf, unionOf, withoutNil } from "./type";
import type { Operator, Type } from "./type";

export function operate(operator: Operator, operands: Type[]): Type {
  if (operator === "arithmetic") return operands.every((type) => type === NUMBER) ? NUMBER : ANY;
  if (operator === "concatenation") return operands.includes(STRING) ? STRING : ANY;
  if (operator === "item") {
    const [first] = operands;
    const isOneValue = optionsOf(first).every(({ kind }) => kind !== "results");
    return isOneValue && operands.every((type) => isSame(type, first)) ? first : ANY;
  }
  const left = withoutNil(operands[0]);
  return isSame(left, operands[1]) ? left : ANY;
}

/** Unless it `keepsAll`, the call is cut to one value. */
export function resultOfCall({ result, generics, overloads }: Signature, keepsAll: boolean): Type {
  // The arguments, which would choose among these, are not followed.
  if (overloads || !isSmall(result)) return ANY;
  if (generics.length > 0 && contains(result, ({ kind }) => kind === "parameter")) return ANY;
  if (result === VOID) return ANY;
  return keepsAll ? result : unionOf(optionsOf(result).map((each) => (each.kind === "results" ? each.items[0] : each)));
}
